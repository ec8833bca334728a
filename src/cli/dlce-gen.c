/* dlce-gen: cases with known answers, a suite of them, and golden files. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/progress.h"
#include "cli/cli.h"
#include "cli/output_file.h"
#include "cli/status_line.h"
#include "tools/generate/generate.h"
#include "model/case.h"
#include "read/case.h"
#include "tools/export/export.h"

static recipe_t recipe;
static const char **values;
static bool symmetrise, rationalise;

#define SETTING(index, low, high) .number = recipe.setting + (index), .least = (low), .most = (high)

static const option_t options[] = {
    {"size", "Q", "variables in a slice (6); the side of the torus for maxwell (2) or regge (3)",
     SETTING(GEN_SIZE, 1, LIMIT_Q)},
    {"width", "W", "vertices in a slice of a cdt, on average (6)", SETTING(GEN_WIDTH, 1, LIMIT_Q)},
    {"steps", "T", "time-steps of a ring (1), cdt (4), maxwell (2) or regge (4)",
     SETTING(GEN_STEPS, 1, LIMIT_STEPS)},
    {"rank", "R", "rank of a planted R (the size)", SETTING(GEN_RANK, 0, LIMIT_Q)},
    {"decades", "D", "the small scale of close, near-singular or graded is 10^-D (12)",
     SETTING(GEN_DECADES, 1, 10000)},
    {"seed", "S", "seed of the random choices (1)", SETTING(GEN_SEED, 0, WORD_MAX)},
    {"doubles", NULL, "make every entry exact in doubles", .flag = &recipe.doubles},
    SET_OPTION(&values),
    {"symmetrise", NULL, "export: accept an L or Rbar that is symmetric up to rounding", .flag = &symmetrise},
    {"rationalise", NULL, "export: read 0.333333333333 as 1/3", .flag = &rationalise},
};

enum { FAMILY_OPTIONS = GEN_SETTINGS + 1 }; /* they come first */

static const program_t program = {
    .name = "dlce-gen",
    .usage = "FAMILY [OPTION]...\n"
             "       dlce-gen suite FOLDER\n"
             "       dlce-gen export CASE OUTPUT",
    .summary = "Writes a case whose answers are known by construction, as claim lines, to standard output.\n"
               "\n"
               "  planted        a chosen rank and spectrum between rational orthogonal matrices\n"
               "  repeated       the same, with exactly repeated singular values\n"
               "  close          the same, with pairs of values 10^-D apart\n"
               "  near-singular  the same, with a smallest value of 10^-D\n"
               "  graded         the same, with values spread over D decades\n"
               "  hilbert        the Hilbert matrix, scaled to integers\n"
               "  dense          random integers from -9 to 9, with no claims\n"
               "  ring           the scalar field on a regular tube\n"
               "  cdt            the scalar field on a random causal triangulation\n"
               "  maxwell        Maxwell theory on a square torus\n"
               "  regge          linearised Regge calculus on a lattice of hypercubes\n"
               "\n"
               "suite writes a conformance suite: easy-*.txt, hard-*.txt and extreme-*.txt.\n"
               "export writes a case's matrices and results as correctly rounded doubles; OUTPUT ends in\n"
               ".npz (NumPy), .mat (Octave, MATLAB) or .json.",
    .examples = "  dlce-gen planted --size 8 --rank 5 --seed 3 | dlce-verify -\n"
                "  dlce-gen cdt --width 12 --steps 20 > tube.txt\n"
                "  dlce-gen suite conformance\n"
                "  dlce-gen export tube.txt golden.npz\n",
    .options = options,
    .option_count = COUNT_OF(options),
};

static dlce_status write_suite(const char *folder, dlce_error *error) {
    if (mkdir(folder, 0777) != 0 && errno != EEXIST)
        return fail(error, DLCE_BAD_INPUT, "%s: %s", folder, strerror(errno));
    dlce_status status = DLCE_OK;
    recipe_t member;
    for (slong i = 0; status == DLCE_OK && suite_recipe(&member, i); i++) {
        char *path = string_printf("%s/%s.txt", folder, member.name);
        output_file_t file;
        progress_stage("the suite", i, 0);
        status = output_open(&file, path, error);
        if (status == DLCE_OK)
            status = output_close(&file, generate_case(file.stream, &member, error), error);
        flint_free(path);
    }
    return status;
}

/* What was left out or refuted goes into *verdict: the file is still written. */
static dlce_status export_case(dlce_status *verdict, const dlce_case *input, const char *path,
                               dlce_error *error) {
    for (slong k = 0; k < input->file_count; k++)
        if (same_file(input->files[k], path))
            return fail(error, DLCE_BAD_INPUT, "%s is an input, and will not be overwritten", path);
    output_file_t file;
    dlce_status status = output_open(&file, path, error);
    if (status != DLCE_OK)
        return status;
    export_t export;
    progress_stage("proving", 0, 0);
    status = export_init(&export, input, error);
    progress_stage("writing", 0, 0);
    status_line_watch(file.stream);
    if (status == DLCE_OK)
        status = export_writer_for(path)(file.stream, &export, error);
    status_line_watch(NULL);
    status_line_hide();
    for (slong k = 0; k < export.warnings.count; k++)
        fprintf(stderr, "%s: %s\n", input->path, export.warnings.items[k].statement);
    *verdict = findings_status(&export.warnings);
    export_clear(&export);
    return output_close(&file, status, error);
}

static dlce_status write_export(dlce_status *verdict, const char *from, const char *to, dlce_error *error) {
    if (!export_writer_for(to))
        cli_usage_error("the OUTPUT of export must end in .npz, .mat or .json, and is \"%s\"", to);
    dlce_case *input;
    unsigned flags = (symmetrise ? DLCE_READ_SYMMETRISE : 0) | (rationalise ? DLCE_READ_RATIONALISE : 0);
    status_line_reading(from);
    dlce_status status = case_read(&input, from, flags, values, error);
    if (status == DLCE_OK)
        status = export_case(verdict, input, to, error);
    dlce_case_free(input);
    return status;
}

/* For a terminal the text is held back, so that it does not mix with the status line. */
static dlce_status write_family(dlce_error *error) {
    char *text = NULL;
    size_t size = 0;
    FILE *held = isatty(STDOUT_FILENO) ? open_memstream(&text, &size) : NULL;
    progress_stage("generating", 0, 0);
    dlce_status status = generate_case(held ? held : stdout, &recipe, error);
    status_line_hide();
    if (held && fclose(held) == 0)
        fwrite(text, 1, size, stdout);
    else if (held)
        status = fail(error, DLCE_UNDECIDED, "out of memory");
    free(text);
    return status;
}

static void refuse_options(const char *command, slong from, slong to) {
    for (slong k = from; k < to; k++)
        if (options[k].flag   ? *options[k].flag
            : options[k].list ? *options[k].list != NULL
                              : *options[k].number != GEN_UNSET)
            cli_usage_error("%s takes no --%s", command, options[k].name);
}

int main(int argc, char **argv) {
    recipe = recipe_of_family(NULL);
    int count = cli_start(&program, argc, argv);
    if (count == 0)
        cli_usage_error("name a family, or suite, or export");
    status_line_follow(status_line_show);
    dlce_error error;
    dlce_status status, verdict = DLCE_OK;
    if (strcmp(argv[0], "suite") == 0) {
        if (count != 2)
            cli_usage_error("suite takes one FOLDER");
        refuse_options(argv[0], 0, COUNT_OF(options));
        status = write_suite(argv[1], &error);
    } else if (strcmp(argv[0], "export") == 0) {
        if (count != 3)
            cli_usage_error("export takes a CASE and an OUTPUT");
        refuse_options(argv[0], 0, FAMILY_OPTIONS);
        status = write_export(&verdict, argv[1], argv[2], &error);
    } else {
        if (count > 1)
            cli_usage_error("unexpected \"%s\" after the family %s", argv[1], argv[0]);
        refuse_options(argv[0], FAMILY_OPTIONS, COUNT_OF(options));
        recipe.family = argv[0];
        status = write_family(&error);
    }
    return cli_finish(status == DLCE_OK ? verdict : cli_report(status, &error));
}
