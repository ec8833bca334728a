/* The parent sends a worker the index of a case. The worker answers with any number of descriptions of its
 * progress, and then the outcome. */
#include "cli/workers.h"

#include "cli/ensemble.h"
#include "cli/output_file.h"
#include "cli/process.h"
#include "cli/status_line.h"
#include "read/scan/source.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

enum { PROGRESS_MESSAGE, OUTCOME_MESSAGE };

/* Small cases share a process, which saves loading BLAS for each. After this long it is replaced, so that a
 * large case leaves the next one all its memory and processor time. */
enum { WORKER_SECONDS = 1 };

static void send_number(FILE *out, slong number) {
    fwrite(&number, sizeof number, 1, out);
}

static void send_text(FILE *out, const char *text) {
    send_number(out, text ? (slong)strlen(text) : -1);
    fputs(text ? text : "", out);
}

/* -1 at the end of the stream. */
static slong receive_number(FILE *in) {
    slong number;
    return fread(&number, sizeof number, 1, in) == 1 ? number : -1;
}

static char *receive_text(FILE *in) {
    slong length = receive_number(in);
    char *text = length < 0 ? NULL : allocate(length + 1, 1);
    if (text)
        text[fread(text, 1, (size_t)length, in)] = '\0';
    return text;
}

static void send_texts(FILE *out, char *const *texts, slong count) {
    send_number(out, count);
    for (slong k = 0; k < count; k++)
        send_text(out, texts[k]);
}

static void receive_texts(findings_t *findings, void (*add)(findings_t *, const char *), FILE *in) {
    for (slong count = receive_number(in); count > 0 && !feof(in); count--) {
        char *text = receive_text(in);
        add(findings, text ? text : "");
        flint_free(text);
    }
}

static void send_outcome(FILE *out, const outcome_t *outcome) {
    send_number(out, OUTCOME_MESSAGE);
    send_number(out, outcome->findings.count);
    for (slong k = 0; k < outcome->findings.count; k++) {
        send_number(out, outcome->findings.items[k].status);
        send_text(out, outcome->findings.items[k].statement);
        send_text(out, outcome->findings.items[k].detail);
    }
    send_texts(out, outcome->findings.untested, outcome->findings.untested_count);
    send_texts(out, outcome->findings.notes, outcome->findings.note_count);
    send_text(out, outcome->name);
    send_text(out, outcome->report);
    send_text(out, outcome->row);
    send_text(out, outcome->errors);
    send_number(out, outcome->resumed);
    send_number(out, outcome->table_is_input);
    fflush(out);
}

/* False if the message is cut short. */
static bool receive_outcome(outcome_t *outcome, FILE *in) {
    for (slong count = receive_number(in); count > 0 && !feof(in); count--) {
        dlce_status status = (dlce_status)receive_number(in);
        char *statement = receive_text(in);
        findings_add(&outcome->findings, status, "%s", statement ? statement : "")->detail = receive_text(in);
        flint_free(statement);
    }
    receive_texts(&outcome->findings, findings_add_untested, in);
    receive_texts(&outcome->findings, findings_add_note, in);
    outcome->name = receive_text(in);
    outcome->report = receive_text(in);
    outcome->row = receive_text(in);
    outcome->errors = receive_text(in);
    outcome->resumed = receive_number(in) == 1;
    outcome->table_is_input = receive_number(in) == 1;
    return !feof(in) && !ferror(in);
}

static slong jobs_of_a_case(const settings_t *settings) {
    return FLINT_MAX(1, settings->jobs / settings->case_count);
}

static FILE *to_parent;

static void send_progress(const char *text) {
    if (!*text)
        return;
    send_number(to_parent, PROGRESS_MESSAGE);
    send_text(to_parent, text);
    fflush(to_parent);
}

static _Noreturn void serve(const settings_t *settings, int channel) {
    to_parent = fdopen(channel, "w");
    if (!to_parent)
        _exit(DLCE_UNDECIDED);
    status_line_follow(send_progress);
    for (slong index; read(channel, &index, sizeof index) == sizeof index;) {
        outcome_t outcome = {0};
        verify_case(&outcome, settings, settings->cases[index], jobs_of_a_case(settings));
        status_line_hide(); /* from here on no progress is sent */
        send_outcome(to_parent, &outcome);
        outcome_clear(&outcome);
    }
    status_line_stop();
    exit(DLCE_OK);
}

typedef struct {
    pid_t process; /* or 0 */
    FILE *channel;
    time_t born;
    slong index; /* of its case, or -1 */
    char *progress;
} worker_t;

typedef struct {
    const settings_t *settings;
    worker_t workers[MOST_JOBS];
    outcome_t *outcomes; /* one that has a row is complete */
    slong size, busy, started, done, taken;
} workers_t;

static bool start_worker(worker_t *worker, const settings_t *settings) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return false;
    FILE *channel = fdopen(ends[0], "r");
    pid_t process = channel ? process_fork() : -1;
    if (process <= 0 && channel)
        fclose(channel);
    else if (process < 0)
        close(ends[0]);
    if (process == 0)
        serve(settings, ends[1]);
    close(ends[1]);
    if (process < 0)
        return false;
    setvbuf(channel, NULL, _IONBF, 0); /* so that poll sees all that is unread */
    *worker = (worker_t){.process = process, .channel = channel, .born = time(NULL), .index = -1};
    return true;
}

static void end_worker(worker_t *worker, dlce_error *ending) {
    shutdown(fileno(worker->channel), SHUT_RDWR); /* later workers hold copies of this end */
    fclose(worker->channel);
    process_wait(worker->process, ending);
    worker->process = 0;
}

/* A worker that cannot start leaves its share to the others, or to this process. */
static void hand_out_cases(workers_t *pool) {
    const settings_t *settings = pool->settings;
    for (worker_t *worker = pool->workers; worker < pool->workers + pool->size; worker++) {
        if (worker->index >= 0 || pool->started == settings->case_count)
            continue;
        if (worker->process && time(NULL) - worker->born >= WORKER_SECONDS)
            end_worker(worker, NULL);
        if (!worker->process && !start_worker(worker, settings))
            continue;
        worker->index = pool->started++;
        pool->busy++;
        (void)!write(fileno(worker->channel), &worker->index, sizeof worker->index);
    }
    if (pool->busy == 0 && pool->started < settings->case_count) {
        slong index = pool->started++;
        verify_case(pool->outcomes + index, settings, settings->cases[index], 1);
        pool->done++;
    }
}

static void record_loss(workers_t *pool, worker_t *worker) {
    const settings_t *settings = pool->settings;
    const char *path = settings->cases[worker->index];
    pid_t process = worker->process;
    dlce_error ending;
    end_worker(worker, &ending);
    for (int kind = 0; kind < FILE_KINDS; kind++)
        if (settings->files[kind])
            output_remove_leftovers(settings->files[kind], process);
    if (settings->folder) {
        char *certificate = ensemble_path(settings, path, CERTIFICATE_ENDING);
        output_remove_leftovers(certificate, process);
        flint_free(certificate);
    }
    outcome_clear(pool->outcomes + worker->index);
    outcome_of_loss(pool->outcomes + worker->index, settings, path, ending.message);
}

static void receive(workers_t *pool, worker_t *worker) {
    slong kind = receive_number(worker->channel);
    flint_free(worker->progress);
    worker->progress = kind == PROGRESS_MESSAGE ? receive_text(worker->channel) : NULL;
    if (kind == PROGRESS_MESSAGE)
        return;
    if (kind != OUTCOME_MESSAGE || !receive_outcome(pool->outcomes + worker->index, worker->channel))
        record_loss(pool, worker);
    worker->index = -1;
    pool->busy--;
    pool->done++;
}

static void await_messages(workers_t *pool) {
    struct pollfd channels[MOST_JOBS];
    worker_t *senders[MOST_JOBS];
    nfds_t count = 0;
    for (worker_t *worker = pool->workers; worker < pool->workers + pool->size; worker++)
        if (worker->index >= 0) {
            senders[count] = worker;
            channels[count++] = (struct pollfd){.fd = fileno(worker->channel), .events = POLLIN};
        }
    if (count > 0 && poll(channels, count, STATUS_TICK_MS) > 0)
        for (nfds_t k = 0; k < count; k++)
            if (channels[k].revents)
                receive(pool, senders[k]);
}

/* The case that is shown is the one that the output waits for. */
static void show_progress(const workers_t *pool) {
    const settings_t *settings = pool->settings;
    char text[STATUS_TEXT_SIZE] = "";
    for (const worker_t *worker = pool->workers; worker < pool->workers + pool->size; worker++)
        if (worker->index == pool->taken && worker->progress) {
            const char *path = settings->cases[worker->index], *slash = strrchr(path, '/');
            char *name = printable_copy(slash ? slash + 1 : path, strlen(slash ? slash + 1 : path));
            snprintf(text, sizeof text, "%s: %s", name, worker->progress);
            flint_free(name);
        }
    status_line_count_cases(pool->done, settings->case_count);
    status_line_show(text);
}

void workers_verify(const settings_t *settings, outcome_taker *take, void *context) {
    workers_t pool = {.settings = settings,
                      .outcomes = allocate(settings->case_count, sizeof(outcome_t)),
                      .size = FLINT_MIN(settings->jobs, settings->case_count)};
    for (slong k = 0; k < pool.size; k++)
        pool.workers[k].index = -1;
    for (bool wanted = true; pool.taken < (wanted ? settings->case_count : pool.started);) {
        if (wanted)
            hand_out_cases(&pool);
        show_progress(&pool);
        await_messages(&pool);
        for (; pool.taken < pool.started && pool.outcomes[pool.taken].row; pool.taken++) {
            wanted = take(context, pool.outcomes + pool.taken, pool.taken);
            outcome_clear(pool.outcomes + pool.taken);
        }
    }
    for (slong k = 0; k < pool.size; k++)
        if (pool.workers[k].process)
            end_worker(pool.workers + k, NULL);
    flint_free(pool.outcomes);
}
