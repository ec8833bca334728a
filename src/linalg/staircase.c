#include "linalg/staircase.h"

enum { NONE = -1 };

/* The rows that wait for a pivot, in one linked list for each last column. */
typedef struct {
    svec_t *rows;
    slong *head, *next;
    slong *seen; /* for each column, one more than the last list that was found to use it */
} waiting_t;

static void enqueue(waiting_t *waiting, slong k) {
    if (waiting->rows[k].count == 0)
        return;
    slong *head = waiting->head + svec_last(waiting->rows + k);
    waiting->next[k] = *head;
    *head = k;
}

/* The shortest pivot keeps the fill and the numbers small. */
static slong shortest_row(const waiting_t *waiting, slong column) {
    slong best = NONE, least = WORD_MAX;
    for (slong k = waiting->head[column]; k != NONE; k = waiting->next[k]) {
        const svec_t *row = waiting->rows + k;
        slong size = FLINT_BITS * svec_words(row) + (slong)fmpz_bits(row->value + row->count - 1);
        if (size < least) {
            least = size;
            best = k;
        }
    }
    return best;
}

static bool has_more_rows_than_columns(waiting_t *waiting, slong column) {
    slong excess = 0;
    for (slong k = waiting->head[column]; k != NONE; k = waiting->next[k]) {
        const svec_t *row = waiting->rows + k;
        excess++;
        for (slong i = 0; i < row->count; i++) {
            excess -= waiting->seen[row->place[i]] != column + 1;
            waiting->seen[row->place[i]] = column + 1;
        }
    }
    return excess > 0;
}

static void clear_last_entry(svec_t *row, const svec_t *pivot, meter_t *meter) {
    svec_eliminate(row, pivot, row->value + row->count - 1, pivot->value + pivot->count - 1, meter);
}

/* Short pivots carry the other rows along without ever comparing them, so the redundant equations of a gauge
 * theory would pile up. This reduces a list's rows by each other, until they all end in different columns. */
static void drop_dependent_rows(waiting_t *waiting, slong column, meter_t *meter) {
    slong *kept = NULL, count = 0;
    for (slong k = waiting->head[column]; k != NONE; k = waiting->next[k]) {
        svec_t *row = waiting->rows + k;
        for (slong i = 0; i < count && row->count > 0 && meter_holds(meter); i++)
            if (svec_last(waiting->rows + kept[i]) == svec_last(row)) {
                clear_last_entry(row, waiting->rows + kept[i], meter);
                i = -1;
            }
        if (row->count > 0) {
            kept = grow(kept, count, sizeof(slong));
            kept[count++] = k;
        }
    }
    waiting->head[column] = NONE;
    for (slong i = 0; i < count; i++)
        enqueue(waiting, kept[i]);
    flint_free(kept);
}

static void eliminate_column(staircase_t *stairs, waiting_t *waiting, slong column, meter_t *meter) {
    if (has_more_rows_than_columns(waiting, column))
        drop_dependent_rows(waiting, column, meter);
    slong best = shortest_row(waiting, column);
    if (best == NONE)
        return;
    svec_t *pivot = stairs->row + column;
    *pivot = waiting->rows[best];
    waiting->rows[best] = (svec_t){0};
    for (slong k = waiting->head[column], next; k != NONE && meter_holds(meter); k = next) {
        next = waiting->next[k];
        if (k == best)
            continue;
        clear_last_entry(waiting->rows + k, pivot, meter);
        enqueue(waiting, k);
    }
    for (slong k = 0; k < pivot->count; k++)
        stairs->last_use[pivot->place[k]] = FLINT_MAX(stairs->last_use[pivot->place[k]], column);
}

bool staircase_init(staircase_t *stairs, svec_list_t *equations, slong columns, meter_t *meter) {
    svec_t *rows = equations->items;
    slong count = equations->count;
    *stairs = (staircase_t){columns, allocate(columns, sizeof(svec_t)), allocate(columns, sizeof(slong))};
    waiting_t waiting = {rows, allocate(columns, sizeof(slong)), allocate(count, sizeof(slong)),
                         allocate(columns, sizeof(slong))};
    for (slong c = 0; c < columns; c++) {
        waiting.head[c] = NONE;
        stairs->last_use[c] = c;
    }
    for (slong k = 0; k < count; k++) {
        svec_make_primitive(rows + k);
        enqueue(&waiting, k);
    }
    for (slong c = columns - 1; c >= 0 && meter_holds(meter); c--)
        eliminate_column(stairs, &waiting, c, meter);
    flint_free(waiting.head);
    flint_free(waiting.next);
    flint_free(waiting.seen);
    return meter_holds(meter);
}

void staircase_clear(staircase_t *stairs) {
    for (slong c = 0; c < stairs->columns; c++)
        svec_clear(stairs->row + c);
    flint_free(stairs->row);
    flint_free(stairs->last_use);
    *stairs = (staircase_t){0};
}

/* Substitution in integers. When a pivot does not divide, the whole solution must be scaled. Only the active
 * entries, which a later row still reads, are scaled at once; the others catch up at the end. */
typedef struct {
    const staircase_t *stairs;
    fmpz *value;
    fmpz *factor; /* by which column c scaled the solution; 0 stands for 1 */
    slong *active, active_count;
    slong end; /* no column from here on has a value or a factor */
} back_substitution_t;

static void retire_entries(back_substitution_t *s, slong column) {
    slong kept = 0;
    for (slong k = 0; k < s->active_count; k++)
        if (s->stairs->last_use[s->active[k]] >= column)
            s->active[kept++] = s->active[k];
    s->active_count = kept;
}

static void substitute_column(back_substitution_t *s, slong column, meter_t *meter) {
    const svec_t *row = s->stairs->row + column;
    fmpq_t x;
    fmpq_init(x);
    for (slong k = 0; k + 1 < row->count; k++)
        fmpz_submul(fmpq_numref(x), row->value + k, s->value + row->place[k]);
    if (fmpz_sgn(fmpq_numref(x)) != 0) {
        fmpz_set(fmpq_denref(x), row->value + row->count - 1);
        fmpq_canonicalise(x);
        double size = (double)fmpz_size(fmpq_numref(x)) + 4;
        meter_store(meter, size);
        meter_work(meter, size * (double)(svec_words(row) + s->active_count));
        if (!fmpz_is_one(fmpq_denref(x))) {
            fmpz_set(s->factor + column, fmpq_denref(x));
            for (slong k = 0; k < s->active_count; k++)
                fmpz_mul(s->value + s->active[k], s->value + s->active[k], fmpq_denref(x));
        }
        fmpz_set(s->value + column, fmpq_numref(x));
        s->active[s->active_count++] = column;
        s->end = column + 1;
    }
    fmpq_clear(x);
}

/* Turns factor[c] into the product of the factors from c on, and gives each entry those that it missed. */
static void catch_up(back_substitution_t *s, fmpz_t scale, slong first, slong given, meter_t *meter) {
    fmpz_one(scale);
    for (slong c = s->end - 1; c >= first && meter_holds(meter); c--) {
        if (!fmpz_is_zero(s->factor + c))
            fmpz_mul(scale, scale, s->factor + c);
        fmpz_set(s->factor + c, scale);
        slong missed = FLINT_MAX(s->stairs->last_use[c] + 1, given);
        if (missed < s->end && !fmpz_is_zero(s->value + c)) {
            double size = (double)fmpz_size(s->factor + missed);
            meter_store(meter, size);
            meter_work(meter, size * (double)fmpz_size(s->value + c));
            fmpz_mul(s->value + c, s->value + c, s->factor + missed);
        }
    }
}

static void init_from_values(svec_t *out, fmpz *values, slong first, slong end) {
    slong count = 0;
    for (slong c = first; c < end; c++)
        count += !fmpz_is_zero(values + c);
    svec_init(out, count);
    for (slong c = first; c < end; c++) {
        if (fmpz_is_zero(values + c))
            continue;
        out->place[out->count] = c;
        fmpz_swap(out->value + out->count++, values + c);
    }
}

bool staircase_init_solution(svec_t *out, fmpz_t scale, const staircase_t *stairs, const svec_t *seed,
                             slong given, meter_t *meter) {
    slong n = stairs->columns, first = seed->count > 0 ? seed->place[0] : given;
    back_substitution_t s = {
        stairs, allocate(n, sizeof(fmpz)), allocate(n, sizeof(fmpz)), allocate(n, sizeof(slong)), 0, given};
    for (slong k = 0; k < seed->count; k++) {
        fmpz_set(s.value + seed->place[k], seed->value + k);
        s.active[s.active_count++] = seed->place[k];
    }
    for (slong c = given; c < n && s.active_count > 0 && meter_holds(meter); c++) {
        retire_entries(&s, c);
        substitute_column(&s, c, meter);
    }
    catch_up(&s, scale, first, given, meter);
    init_from_values(out, s.value, first, s.end);
    for (slong c = first; c < s.end; c++)
        fmpz_clear(s.factor + c);
    flint_free(s.value);
    flint_free(s.factor);
    flint_free(s.active);
    meter_work(meter, (double)n);
    return meter_holds(meter);
}
