#include "check/check.h"
#include "parts/commands.h"

enum { BOTH_COMMON_BITS = 0x0C };

typedef struct {
    Check check;
    lcd1621_settings before;
    bool irq_was_low;
    bool is_cleared;       /* since the time base last ran */
    bool has_stopped;      /* until then, a late capture may have missed the clear */
    bool is_timer_cleared; /* by CLR TIMER, since WDT mode began */
    bool has_pitch, has_timer_mode;
    bool has_hidden_flag; /* the WDT's flag was set when /IRQ was released */
    Moment default_pitch, irq_without_mode;
} CommandUse;

static void remember(CommandUse *use, const Command *command) {
    CommandKind kind = command->kind;
    use->is_cleared |= kind == CMD_CLR_TIMER || kind == CMD_CLR_WDT;
    use->is_timer_cleared |= kind == CMD_CLR_TIMER;
    use->has_hidden_flag &= kind != CMD_CLR_WDT;
    use->has_pitch |= kind == CMD_TONE_4K || kind == CMD_TONE_2K;
    use->has_timer_mode |= kind >= CMD_TIMER_DIS && kind <= CMD_WDT_EN;
}

static void judge_clearing(CommandUse *use, const Command *command, const lcd1621_settings *now,
                           lcd1621_time time) {
    const lcd1621_settings *before = &use->before;
    bool starts = before->timer == LCD1621_TIMER_OFF && now->timer != LCD1621_TIMER_OFF;
    bool needs_clear = (starts || (now->irq_en && !before->irq_en)) && !use->is_cleared;
    const Board *board = use->check.board;
    bool may_be_running = board->captured && board->preset_count && !use->has_stopped;
    if (needs_clear && may_be_running)
        findings_leave_open(use->check.findings, NOT_CLEARED);
    else if (needs_clear)
        findings_report(
            use->check.findings, NOT_CLEARED, time,
            "%s comes with no clear of the time base before it, so the first period may "
            "be short",
            command->name);
    if (before->timer == LCD1621_WDT_MODE && now->timer == LCD1621_TIMER_MODE &&
        !use->is_timer_cleared)
        findings_report(use->check.findings, WDT_TO_TIMER, time,
                        "TIMER EN goes from WDT mode to timer mode with no CLR TIMER between");
    if (now->timer != before->timer && now->timer == LCD1621_TIMER_OFF) {
        use->is_cleared = false;
        use->has_stopped = true;
    }
    if (now->timer != before->timer && now->timer == LCD1621_WDT_MODE)
        use->is_timer_cleared = false;
}

static bool shows_on_irq(const lcd1621_settings *settings, lcd1621_timer mode) {
    return settings->irq_en && settings->timer == mode;
}

static void note_time_base(CommandUse *use, const Command *command, const lcd1621_settings *now,
                           const BusEvent *event) {
    const lcd1621_settings *before = &use->before;
    if (command->kind == CMD_TIMER_DIS && now->timer == LCD1621_WDT_MODE)
        findings_report(use->check.findings, WDT_STAYS_ON, event->time,
                        "TIMER DIS comes in WDT mode, and was taken to leave the watchdog running");
    if (!(use->check.board->part->pins & LCD1621_HAS_IRQ))
        return;
    if (command->kind == CMD_IRQ_EN)
        use->irq_without_mode = moment_of(event);
    if (shows_on_irq(now, LCD1621_TIMER_MODE) && !shows_on_irq(before, LCD1621_TIMER_MODE))
        findings_report(
            use->check.findings, TIMER_PHASE, event->time,
            "the timer shows on /IRQ, which was taken to be released for the first half "
            "period after a clear");
    bool showed = shows_on_irq(before, LCD1621_WDT_MODE),
         shows = shows_on_irq(now, LCD1621_WDT_MODE);
    use->has_hidden_flag |= showed && !shows && use->irq_was_low;
    if (shows && !showed && use->has_hidden_flag)
        findings_report(
            use->check.findings, WDT_FLAG_KEPT, event->time,
            "%s pulls /IRQ low at once: the watchdog's flag was taken to have stayed set",
            command->name);
}

static void judge_command(CommandUse *use, const Command *command, const BusEvent *event) {
    const Bench *bench = use->check.bench;
    const lcd1621_part *part = use->check.board->part;
    CommandKind kind = command->kind;
    if (kind == CMD_TEST)
        findings_report(
            use->check.findings, TEST_MODE, event->time,
            "TEST puts the chip in its maker's test mode. That is undocumented: the model "
            "goes on as before, and a real chip may not");
    if (kind == CMD_BIAS && (event->value & BOTH_COMMON_BITS) == BOTH_COMMON_BITS)
        findings_report(
            use->check.findings, RESERVED_DUTY, event->time,
            "BIAS %02X asks for a duty that no datasheet lists; it was taken as 4 commons",
            event->value);
    if ((kind == CMD_TONE_ON && !(part->pins & LCD1621_HAS_BZ)) ||
        (kind == CMD_IRQ_EN && !(part->pins & LCD1621_HAS_IRQ)))
        findings_report(use->check.findings, NO_OUTPUT_PIN, event->time,
                        "%s is sent, but %s in %s has no %s pin", command->name, part->name,
                        part->package, kind == CMD_TONE_ON ? "BZ" : "/IRQ");
    else if (kind == CMD_TONE_ON && !use->default_pitch.transfer)
        use->default_pitch = moment_of(event);
    remember(use, command);
    judge_clearing(use, command, &bench_state(bench)->settings, event->time);
    note_time_base(use, command, &bench_state(bench)->settings, event);
}

static void on_bus(void *self, const BusEvent *event) {
    CommandUse *use = self;
    if (event->kind != BUS_COMMAND && event->kind != BUS_MODE)
        return;
    const Bench *bench = use->check.bench;
    const lcd1621_part *part = use->check.board->part;
    if (event->kind == BUS_COMMAND) {
        const Command *command = command_of_byte(event->value);
        if (!command)
            findings_report(use->check.findings, UNKNOWN_COMMAND, event->time,
                            "%02X is no command, and is ignored", event->value);
        else if (!part_takes(part, command))
            findings_report(use->check.findings, LACKING_COMMAND, event->time,
                            "%s lacks the command %s (%02X), and ignores it", part->name,
                            command->name, event->value);
        else
            judge_command(use, command, event);
    }
    use->before = bench_state(bench)->settings;
    use->irq_was_low = bench_state(bench)->irq_low;
}

static void on_finish(void *self, lcd1621_time time) {
    (void)time;
    const CommandUse *use = self;
    if (use->default_pitch.transfer && !use->has_pitch)
        findings_report_at(
            use->check.findings, NO_PITCH, use->default_pitch,
            "the tone is turned on and no pitch is ever chosen; it was taken to be 4K");
    if (use->irq_without_mode.transfer && !use->has_timer_mode)
        findings_report_at(
            use->check.findings, NO_TIMER_MODE, use->irq_without_mode,
            "/IRQ is enabled and no mode is ever chosen; timer and watchdog were taken to be "
            "off");
}

bool command_use_attach(Bench *bench, Findings *findings) {
    CommandUse *use =
        check_add(bench, findings, (Watcher){.bus = on_bus, .finish = on_finish}, sizeof *use);
    for (size_t i = 0; use && i < use->check.board->preset_count; i++) {
        const Command *command = command_of_byte(use->check.board->presets[i]);
        if (command)
            remember(use, command);
    }
    return use != NULL;
}
