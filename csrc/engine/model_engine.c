/* The golden model as an engine. */
#include "base/macros.h"
#include "engine/engine.h"
#include "model/dividers.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    Engine engine;
    lcd1621_model model, marked;
} ModelEngine;

static HOT void set_pin(Engine *engine, lcd1621_pin pin, lcd1621_level level) {
    engine->may_have_changed = true;
    lcd1621_model_set_pin(&((ModelEngine *)engine)->model, pin, level);
}

static HOT lcd1621_time run(Engine *engine, lcd1621_time now, lcd1621_time limit) {
    (void)now;
    lcd1621_model *model = &((ModelEngine *)engine)->model;
    if (limit < model->next_change)
        model->now = limit; /* all that the call would do */
    else
        lcd1621_model_run_until(model, limit);
    return limit;
}

static void mark(Engine *engine) {
    ModelEngine *self = (ModelEngine *)engine;
    self->marked = self->model;
}

static bool is_at_mark(const Engine *engine) {
    const ModelEngine *self = (const ModelEngine *)engine;
    return golden_is_in_step(&self->model, &self->marked);
}

static void close_engine(Engine *engine) {
    free(engine);
}

Engine *model_engine_open(const Board *board, const bool starts_low[LCD1621_INPUTS]) {
    ModelEngine *self = malloc(sizeof *self);
    if (!self)
        return NULL;
    lcd1621_model_desc desc = {.part = board->part, .clocks = board->clocks};
    memcpy(desc.starts_low, starts_low, sizeof desc.starts_low);
    lcd1621_model_init(&self->model, &desc);
    self->engine = (Engine){lcd1621_model_state(&self->model), true, set_pin,    run,
                            &self->model.next_change,          mark, is_at_mark, close_engine};
    return &self->engine;
}
