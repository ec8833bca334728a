/* The public API, as a careless caller uses it. tests/python covers the forms of its arrays. */
#include "support/tap.h"

#include <pthread.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

static const char example[] = "step\nR = [3 0; 4 0]\nclaim rank = 2\n";

static dlce_case *load(const char *text) {
    dlce_case *input;
    dlce_case_load(&input, "memory.txt", text, strlen(text), 0, NULL, NULL);
    return input;
}

static bool same_steps(const dlce_case *input, const char *text) {
    dlce_case *other = load(text);
    dlce_result *a, *b;
    dlce_analyse(&a, input, 5, 1, NULL, NULL, NULL);
    dlce_analyse(&b, other, 5, 1, NULL, NULL, NULL);
    bool same = a && b && strcmp(dlce_result_digest(a), dlce_result_digest(b)) == 0;
    dlce_result_free(a);
    dlce_result_free(b);
    dlce_case_free(other);
    return same;
}

static void test_null_arguments(const dlce_case *input, const dlce_result *result) {
    dlce_case *no_case;
    dlce_result *no_result;
    dlce_array *no_array;
    fmpq_mat_t exact;
    arb_mat_t balls;
    fmpq_mat_init(exact, 1, 1);
    arb_mat_init(balls, 0, 0);
    const dlce_status statuses[] = {
        dlce_case_read(NULL, "cases/ex2.txt", 0, NULL),
        dlce_case_read(&no_case, NULL, 0, NULL),
        dlce_case_load(NULL, "a", "1", 1, 0, NULL, NULL),
        dlce_case_load(&no_case, NULL, "1", 1, 0, NULL, NULL),
        dlce_case_load(&no_case, "a", "", 0, 0, NULL, NULL),
        dlce_case_from_step(NULL, NULL, exact, NULL, NULL),
        dlce_case_from_step(&no_case, exact, NULL, exact, NULL),
        dlce_case_from_steps(NULL, &(dlce_step){.R = exact}, 1, NULL),
        dlce_case_from_steps(&no_case, NULL, 1, NULL),
        dlce_case_from_steps(&no_case, &(dlce_step){.R = exact}, 0, NULL),
        dlce_case_from_steps(&no_case, (dlce_step[]){{.R = exact}, {.R = NULL}}, 2, NULL),
        dlce_analyse(NULL, input, 30, 1, NULL, NULL, NULL),
        dlce_analyse(&no_result, NULL, 30, 1, NULL, NULL, NULL),
        dlce_analyse_until(NULL, input, 30, 1, NULL, NULL, NULL),
        dlce_analyse_until(&no_result, NULL, 30, 1, NULL, NULL, NULL),
        dlce_result_exact(NULL, result, "E", 0, NULL),
        dlce_result_exact(exact, NULL, "E", 0, NULL),
        dlce_result_exact(exact, result, NULL, 0, NULL),
        dlce_result_exact(exact, result, "U", 0, NULL),
        dlce_result_balls(NULL, result, "U", 0, NULL),
        dlce_result_balls(balls, NULL, "U", 0, NULL),
        dlce_result_balls(balls, result, NULL, 0, NULL),
        dlce_result_balls(balls, result, "E", 0, NULL),
        dlce_result_array(NULL, result, "U", 0, DLCE_DOUBLES, NULL),
        dlce_result_array(&no_array, NULL, "U", 0, DLCE_DOUBLES, NULL),
        dlce_result_array(&no_array, result, NULL, 0, DLCE_DOUBLES, NULL),
        dlce_result_array(&no_array, result, "U", 0, (dlce_form)9, NULL),
        dlce_result_array(&no_array, result, "U", 1, DLCE_DOUBLES, NULL),
        dlce_result_array(&no_array, result, "U", -1, DLCE_DOUBLES, NULL),
        dlce_result_array(&no_array, result, "D", -1, DLCE_DOUBLES, NULL),
        dlce_result_array(&no_array, result, "ydot", 0, DLCE_DOUBLES, NULL),
        dlce_result_write(NULL, result, DLCE_REPORT, NULL),
        dlce_result_write(stdout, NULL, DLCE_REPORT, NULL),
        dlce_result_write(stdout, result, (dlce_format)99, NULL),
        dlce_compare(NULL, NULL, "{}", 2, NULL, NULL, 0, NULL),
        dlce_compare(NULL, input, NULL, 2, NULL, NULL, 0, NULL)};
    for (slong k = 0; k < COUNT_OF(statuses); k++)
        ok(statuses[k] == DLCE_BAD_INPUT, "wrong call %ld is bad input", k);
    ok(!no_case && !no_result && !no_array, "and hands out nothing");
    ok(dlce_result_count(NULL, "q", 0) == -1 && dlce_result_count(result, NULL, 0) == -1 &&
           dlce_result_count(result, "dim", -1) == -1 && dlce_result_count(result, "rows", 1) == -1 &&
           dlce_result_count(result, "E", 0) == -1 && dlce_result_count(result, "multiplicities", 0) == -1,
       "a count is -1");
    ok(!dlce_result_digest(NULL) && !dlce_result_statement(NULL, 0, NULL, NULL) &&
           !dlce_result_statement(result, -1, NULL, NULL) && !dlce_case_note(NULL, 0) &&
           !dlce_key(-1, NULL) && !dlce_suite_write(NULL, -1),
       "a string is NULL");
    dlce_array_free(NULL);
    fmpq_mat_clear(exact);
    arb_mat_clear(balls);
}

static void test_access(const dlce_case *input, const dlce_result *result) {
    ok(dlce_result_count(result, "rank", 0) == 1 && dlce_result_count(result, "dim", 1) == 3 &&
           dlce_result_count(result, "propagating", 7) == 1 && dlce_result_count(result, "cols", 0) == 2,
       "counts");
    dlce_array *pinv, *U;
    dlce_result_array(&pinv, result, "pinv", 0, DLCE_EXACT_TEXT, NULL);
    dlce_result_array(&U, result, "svd_U", 0, DLCE_NEAREST_DOUBLES, NULL);
    ok(pinv && pinv->dimensions == 2 && strcmp(pinv->text, "3/25\n4/25\n0\n0\n") == 0, "exact text");
    ok(U && U->rows == 2 && U->doubles[0] == 0.6 && U->doubles[2] == 0.8, "doubles");
    dlce_array_free(pinv);
    dlce_array_free(U);
    slong refuted = 0;
    dlce_status verdict;
    const char *statement;
    for (slong k = 0; (statement = dlce_result_statement(result, k, &verdict, NULL)); k++)
        refuted += verdict == DLCE_FALSE && strstr(statement, "claim rank");
    ok(refuted == 1, "the false claim is among the statements");
    dlce_error error;
    ok(dlce_compare(NULL, input, "{\"rank\": 1}", 11, NULL, NULL, 0, NULL) == DLCE_OK &&
           dlce_compare(NULL, input, "{\"rank\": 2}", 11, NULL, NULL, 0, &error) == DLCE_FALSE &&
           strcmp(error.message, "memory: rank") == 0,
       "a comparison");
}

static void set_entry(fmpq_mat_t a, slong i, slong j, slong numerator, slong denominator) {
    fmpz_set_si(fmpq_mat_entry_num(a, i, j), numerator);
    fmpz_set_si(fmpq_mat_entry_den(a, i, j), denominator);
}

static void test_matrices(void) {
    fmpq_mat_t a, tall;
    dlce_case *input;
    dlce_error error;
    fmpq_mat_init(a, 2, 2);
    test_init_matrix(tall, "1; 2");
    set_entry(a, 0, 0, 0, 5);
    set_entry(a, 0, 1, -2, 4);
    set_entry(a, 1, 0, 1, -2);
    dlce_case_from_step(&input, a, a, NULL, NULL);
    ok(same_steps(input, "step\nL = [0 -1/2; -1/2 0]\nR = [0 -1/2; -1/2 0]"),
       "entries need not be in lowest terms");
    ok(fmpz_equal_si(fmpq_mat_entry_den(a, 0, 1), 4), "and are not changed");
    dlce_case_free(input);
    dlce_case_from_steps(&input, (dlce_step[]){{.R = a}, {.R = a}, {a, tall, NULL}}, 3, NULL);
    ok(same_steps(input, "step repeat 2\nR = [0 -1/2; -1/2 0]\nstep\nL = [0 -1/2; -1/2 0]\nR = [1; 2]"),
       "several steps");
    dlce_case_free(input);
    ok(dlce_case_from_steps(&input, (dlce_step[]){{.R = tall}, {.R = a}}, 2, &error) == DLCE_BAD_INPUT &&
           strstr(error.message, "R_1 must have a row for each column of R_0"),
       "steps that do not fit");
    for (slong numerator = 0; numerator < 2; numerator++) {
        set_entry(a, 1, 1, numerator, 0);
        ok(dlce_case_from_step(&input, a, tall, NULL, &error) == DLCE_BAD_INPUT &&
               strstr(error.message, "L has a zero denominator in row 2, column 2"),
           "%ld/0 is refused", numerator);
    }
    fmpq_mat_clear(a);
    fmpq_mat_clear(tall);
}

static int after_some_calls(void *calls_left) {
    return (*(slong *)calls_left)-- == 0;
}

/* It is cancelled at each place where it asks, until it gets through. */
static void test_cancelling(void) {
    dlce_case *input = load("step\nR = [1 2; 3 4]\nstep\nR = [1 1; 1 1]\nclaim pinv = [1 1; 1 1]/4");
    dlce_result *result = NULL;
    dlce_error error;
    slong tries = 0, clean = 0;
    for (; !result && tries < 10000; tries++) {
        dlce_status status =
            dlce_analyse_until(&result, input, 30, 1, after_some_calls, &(slong){tries}, &error);
        clean += result ? status == DLCE_OK : status == DLCE_UNDECIDED && strstr(error.message, "cancelled");
    }
    ok(result && tries > 2 && clean == tries, "an analysis can be cancelled in %ld places", tries - 1);
    dlce_result_free(result);
    dlce_case_free(input);
}

typedef struct {
    const dlce_case *input;
    dlce_result *result;
} job_t;

static void *run_job(void *context) {
    job_t *job = context;
    dlce_analyse(&job->result, job->input, 100, 1, NULL, NULL, NULL);
    return NULL;
}

/* Each result is made by a thread that has ended before the result is used and freed. */
static bool run_threads(dlce_case *input, slong count) {
    bool right = true;
    for (slong k = 0; k < count; k++) {
        job_t job = {input, NULL};
        pthread_t thread;
        right = right && pthread_create(&thread, NULL, run_job, &job) == 0 &&
                pthread_join(thread, NULL) == 0 && dlce_result_count(job.result, "rank", 0) == 2;
        dlce_result_free(job.result);
    }
    return right;
}

static size_t bytes_in_use(void) {
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 33)
    return mallinfo2().uordblks + mallinfo2().hblkhd;
#else
    return 0;
#endif
}

static void test_threads(void) {
    enum { THREADS = 40 };
    dlce_case *input = load("step\nR = [1 2; 3 4]");
    ok(run_threads(input, 3), "a result outlives its thread");
    size_t before = bytes_in_use();
    if (before == 0)
        skip("this allocator does not say what it holds");
    else
        ok(run_threads(input, THREADS) && bytes_in_use() < before + THREADS * 1000,
           "a thread that ends leaks nothing");
    dlce_case_free(input);
}

/* The matrix [3 4i], whose SVD is 1 * 5 * [3/5 4i/5], with and without the radius 1/4. */
static void test_complex_and_radii(void) {
    fmpq_mat_t real, imaginary, radius;
    arb_mat_t balls;
    dlce_case *input, *radii, *none;
    dlce_result *result;
    fmpq_t part;
    test_init_matrix(real, "3 0");
    test_init_matrix(imaginary, "0 4");
    test_init_matrix(radius, "1/4");
    arb_mat_init(balls, 0, 0);
    fmpq_init(part);
    dlce_case_from_complex(&input, real, imaginary, NULL);
    dlce_case_from_step(&radii, NULL, radius, NULL, NULL);
    ok(dlce_case_from_complex(&none, real, radius, NULL) == DLCE_BAD_INPUT && !none &&
           dlce_case_from_complex(&none, real, NULL, NULL) == DLCE_BAD_INPUT && !none &&
           dlce_case_from_complex(NULL, real, real, NULL) == DLCE_BAD_INPUT &&
           dlce_case_set_radii(input, NULL, NULL) == DLCE_BAD_INPUT &&
           dlce_case_set_radii(radii, input, NULL) == DLCE_BAD_INPUT,
       "parts that do not fit and complex radii are bad input");
    for (int uncertain = 0; uncertain < 2; uncertain++) {
        bool right = dlce_analyse(&result, input, 30, 1, NULL, NULL, NULL) == DLCE_OK &&
                     dlce_result_count(result, "rank", 0) == 1 && dlce_result_count(result, "cols", 0) == 2 &&
                     dlce_result_count(result, "rank_at_least", 0) == 1 &&
                     dlce_result_count(result, "propagating", 0) == -1 &&
                     dlce_result_balls(balls, result, "svd_Vt", 0, NULL) == DLCE_OK &&
                     arb_mat_ncols(balls) == 4;
        for (slong k = 0; right && k < 4; k++) {
            fmpq_set_si(part, k == 0 ? 3 : k == 3 ? 4 : 0, 5);
            right = arb_contains_fmpq(arb_mat_entry(balls, 0, k), part) &&
                    (mag_cmp_2exp_si(arb_radref(arb_mat_entry(balls, 0, k)), -4) > 0) == uncertain;
        }
        fmpq_set_si(part, 107, 20);
        ok(right && dlce_result_balls(balls, result, "svd_s", 0, NULL) == DLCE_OK &&
               arb_mat_nrows(balls) == 1 && arb_contains_si(arb_mat_entry(balls, 0, 0), 5) &&
               arb_contains_fmpq(arb_mat_entry(balls, 0, 0), part) == uncertain,
           "a complex matrix has its SVD %s radii", uncertain ? "within" : "without");
        dlce_result_free(result);
        dlce_case_set_radii(input, radii, NULL);
    }
    dlce_case_free(input);
    dlce_case_free(radii);
    fmpq_mat_clear(real);
    fmpq_mat_clear(imaginary);
    fmpq_mat_clear(radius);
    arb_mat_clear(balls);
    fmpq_clear(part);
}

int main(void) {
    dlce_case *input = load(example);
    dlce_result *result;
    ok(dlce_analyse(&result, input, 30, 1, NULL, NULL, NULL) == DLCE_FALSE && result, "a case from memory");
    test_null_arguments(input, result);
    test_access(input, result);
    dlce_result_free(result);
    dlce_case_free(input);
    test_matrices();
    test_cancelling();
    test_threads();
    test_complex_and_radii();
    return done_testing();
}
