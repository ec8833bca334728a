#include <stdlib.h>
#include <string.h>

#include "cli/case_list.h"
#include "cli/cli.h"
#include "cli/ensemble.h"
#include "cli/output_file.h"
#include "cli/process.h"
#include "cli/verify_all.h"
#include "text/text.h"

static settings_t settings = {.digits = DEFAULT_DIGITS, .jobs = 1};
static const char *list_path, *radius;

static const option_t options[] = {
    {"digits", "N", "radii of at most 10^-N (30)", .number = &settings.digits, .least = 1, .most = WORD_MAX},
    {"cert", "FILE", "write the certificate", .text = settings.files + FILE_CERTIFICATE},
    {"compact", NULL, "leave out of certificates what follows by formula", .flag = &settings.compact},
    {"lean", NULL, "put into certificates only what the proof needs", .flag = &settings.lean},
    {"tap", NULL, "print TAP instead of the report", .flag = &settings.tap},
    {"latex", "FILE", "write a LaTeX fragment to \\input", .text = settings.files + FILE_LATEX},
    {"document", NULL, "make the LaTeX a whole document", .flag = &settings.document},
    {"svg", "FILE", "draw the lattice and the singular values", .text = settings.files + FILE_SVG},
    {"effective-case", "FILE", "write the effective action as a one-step case",
     .text = settings.files + FILE_EFFECTIVE},
    {"solutions", "FILE", "write the evolved states and solutions in full",
     .text = settings.files + FILE_SOLUTIONS},
    {"all-values", NULL, "list every step, singular value and constraint",
     .flag = &settings.writing.all_values},
    {"minimal-polynomials", NULL, "give them for large steps too",
     .flag = &settings.writing.minimal_polynomials},
    SET_OPTION(&settings.values),
    {"symmetrise", NULL, "accept an L or Rbar that is symmetric up to rounding",
     .flag = &settings.symmetrise},
    {"rationalise", NULL, "read 0.333333333333 as 1/3", .flag = &settings.rationalise},
    {"radius", "X", "prove what holds if each entry of R may be off by X", .text = &radius},
    {"radii", "FILE", "likewise, with a matrix of radii", .text = &settings.radii_path},
    {"jobs", "N", "work on N cores (1)", .number = &settings.jobs, .least = 1, .most = MOST_JOBS},
    {"list", "FILE", "take the cases from FILE, a path on each line", .text = &list_path},
    {"cert-dir", "FOLDER", "write a certificate for each case", .text = &settings.folder},
    {"csv", "FILE", "write a table with a row for each case", .text = &settings.csv},
    {"resume", NULL, "skip the cases that FOLDER has already proved", .flag = &settings.resume},
};

static const program_t program = {
    "dlce-verify",
    "[OPTION]... CASE...",
    "Proves the ranks, singular values, constraints and evolution of discrete time-steps.\n"
    "A CASE is a case file, a matrix file or a CDT geometry; - is a standard stream.",
    "  dlce-verify cases/ex2.txt\n"
    "  dlce-verify --digits 100 --all-values matrix.mtx\n"
    "  dlce-verify --cert ex6.json --svg ex6.svg cases/ex6.txt && dlce-check ex6.json\n"
    "  dlce-verify --jobs 8 --lean --cert-dir out --csv table.csv --resume --list paths.txt\n",
    options,
    COUNT_OF(options)};

static void refuse_overwriting(const char *output, const char *input) {
    if (same_file(output, strcmp(input, "-") ? input : "/dev/stdin"))
        cli_usage_error("%s: this output is also an input", output);
}

static void refuse_sharing_with_folder(const char *output, const char *input) {
    const char *const endings[] = {CERTIFICATE_ENDING, ROW_ENDING};
    for (slong k = 0; k < COUNT_OF(endings) && settings.folder; k++) {
        char *path = ensemble_path(&settings, input, endings[k]);
        bool shared = same_file(output, path);
        flint_free(path);
        if (shared)
            cli_usage_error("%s is also a file of --cert-dir", output);
    }
}

static void check_outputs(void) {
    const char *outputs[FILE_KINDS + 1];
    slong count = 0;
    for (int kind = 0; kind < FILE_KINDS; kind++)
        if (settings.files[kind])
            outputs[count++] = settings.files[kind];
    if (count > 0 && settings.case_count > 1)
        cli_usage_error("%s can hold one case only; --cert-dir takes many", outputs[0]);
    if (settings.csv)
        outputs[count++] = settings.csv;
    for (slong k = 0; k < count; k++) {
        bool standard = output_is_standard(outputs[k]);
        if (standard && (settings.quiet || settings.tap))
            cli_usage_error("only one thing can go to the standard output");
        settings.quiet |= standard;
        for (slong other = 0; other < k; other++)
            if (same_file(outputs[k], outputs[other]))
                cli_usage_error("%s is given for two outputs", outputs[k]);
        for (slong c = 0; c < settings.case_count; c++) {
            refuse_overwriting(outputs[k], settings.cases[c]);
            refuse_sharing_with_folder(outputs[k], settings.cases[c]);
        }
        if (settings.radii_path)
            refuse_overwriting(outputs[k], settings.radii_path);
        if (list_path)
            refuse_overwriting(outputs[k], list_path);
    }
}

static int by_text(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void check_folder(void) {
    char **names = allocate(settings.case_count, sizeof(char *));
    for (slong k = 0; k < settings.case_count; k++) {
        if (strcmp(settings.cases[k], "-") == 0)
            cli_usage_error("--cert-dir names certificates after files, so it cannot take -");
        names[k] = ensemble_path(&settings, settings.cases[k], CERTIFICATE_ENDING);
    }
    qsort(names, (size_t)settings.case_count, sizeof(char *), by_text);
    for (slong k = 1; k < settings.case_count; k++)
        if (strcmp(names[k - 1], names[k]) == 0)
            cli_usage_error("two cases would both be written to %s; give them different file names",
                            names[k]);
    for (slong k = 0; k < settings.case_count; k++) {
        char *namesake = ensemble_path(&settings, settings.cases[k], "");
        if (bsearch(&namesake, names, (size_t)settings.case_count, sizeof(char *), by_text))
            refuse_overwriting(namesake, settings.cases[k]);
        flint_free(namesake);
    }
    strings_free(names, settings.case_count);
}

static dlce_status read_radii(dlce_error *error) {
    if (radius && settings.radii_path)
        cli_usage_error("give --radius or --radii, not both");
    if (!radius)
        return settings.radii_path ? dlce_case_read(&settings.radii, settings.radii_path, 0, error) : DLCE_OK;
    if (radius[strspn(radius, "0123456789.eE+-/")] || *radius == '-' ||
        dlce_case_load(&settings.radii, "--radius", radius, strlen(radius), 0, NULL, NULL) != DLCE_OK)
        cli_usage_error("--radius takes a number that is not negative, such as 1e-15; --radii takes a file");
    return DLCE_OK;
}

int main(int argc, char **argv) {
    static case_list_t list;
    dlce_error error;
    int operands = cli_start(&program, argc, argv);
    if (case_list_init(&list, argv, operands, list_path, &error) != DLCE_OK)
        return cli_report(DLCE_BAD_INPUT, &error);
    settings.cases = list.paths;
    settings.case_count = list.count;
    if (settings.case_count == 0 && !(list_path && settings.folder)) /* a share of an ensemble may be empty */
        cli_usage_error("no case is given%s%s", list_path ? " in " : "", list_path ? list_path : "");
    if (settings.resume && !settings.folder)
        cli_usage_error("--resume needs --cert-dir");
    if (settings.document && !settings.files[FILE_LATEX])
        cli_usage_error("--document needs --latex");
    if (settings.folder && settings.files[FILE_CERTIFICATE])
        cli_usage_error("give --cert or --cert-dir, not both");
    if (settings.lean && settings.compact)
        cli_usage_error("give --lean or --compact, not both");
    check_outputs();
    if (settings.folder)
        check_folder();
    dlce_status status = read_radii(&error);
    if (status != DLCE_OK)
        return cli_report(status, &error);
    status = verify_all(&settings);
    dlce_case_free(settings.radii);
    case_list_clear(&list);
    return cli_finish(status);
}
