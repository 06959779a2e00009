/* `lcd1621 claims` on what was seen of a real chip. */
#include "base/lines.h"
#include "cli/claims.h"
#include "output/picture/scope_plot.h"
#include "report/measurement.h"
#include "report/probe.h"

#include <stdlib.h>

static json_t *measurement_with_plot(const Measurement *measurement) {
    json_t *report = measurement_json(measurement);
    char *svg = NULL;
    size_t size;
    FILE *out = measurement->drive.halves.count ? open_memstream(&svg, &size) : NULL;
    if (!out)
        return report;
    scope_plot_write(out, measurement);
    if (fclose(out) == 0)
        json_object_set_new(report, "plot", json_of_text(svg));
    free(svg);
    return report;
}

int claims_of_capture(const ClaimsOptions *options) {
    Failure failure;
    Measurement *measurement = measure_open(&options->capture, &options->board, &failure);
    if (!measurement)
        return refuse(&failure);
    if (options->html &&
        !claims_save_page(options, "measurement", measurement_with_plot(measurement), &failure)) {
        measure_close(measurement);
        return refuse(&failure);
    }
    if (options->json)
        json_print(stdout, measurement_json(measurement));
    else
        measurement_print_text(measurement, stdout);
    if (options->capture.svg && !options->json)
        printf("Wrote %s\n", printable_text(options->capture.svg).text);
    claims_mention_page(options);
    int status = measurement_is_outside(measurement) ? EXIT_CHECK_FAILED : EXIT_PASSED;
    measure_close(measurement);
    return status;
}

int claims_of_probe(const ClaimsOptions *options) {
    ProbeResult result;
    ProbeJudgement judgements[ASSUMPTION_COUNT];
    Failure failure;
    FILE *stream = input_open(options->probe, &failure);
    if (!stream)
        return refuse(&failure);
    bool is_read = probe_result_read(&result, stream, options->probe, &failure);
    fclose(stream);
    if (!is_read)
        return refuse(&failure);
    if (!probe_judge(&result, judgements, &failure)) {
        failure_set_at(&failure, options->probe, 0, "%s", failure.text);
        return refuse(&failure);
    }
    if (options->html && !claims_save_page(options, "probe", probe_json(judgements), &failure))
        return refuse(&failure);
    if (options->json)
        json_print(stdout, probe_json(judgements));
    else
        probe_print_text(judgements, stdout);
    claims_mention_page(options);
    for (size_t i = 0; i < ASSUMPTION_COUNT; i++) {
        if (judgements[i].verdict == PROBE_REFUTED)
            return EXIT_CHECK_FAILED;
    }
    return EXIT_PASSED;
}
