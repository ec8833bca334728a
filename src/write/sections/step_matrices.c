#include "write/sections/step_matrices.h"

#include "write/sources/source_section.h"

/* docs/papers.md gives these to users. */
enum { LARGEST_Q_UNASKED = 6, MOST_STEPS_ASKED_FOR = 16 };

static bool is_small(const page_t *page) {
    return page->result->input->system.q <=
           (page->options.all_values ? page->medium->room.cols : LARGEST_Q_UNASKED);
}

/* Frees the sentence. It is written only if a matrix of this size can follow it. */
static void write_group(page_t *page, char **left_out, char *sentence, const key_id_t *list, slong count,
                        const query_t *at) {
    slong rows, cols;
    key_shape(&rows, &cols, list[0], at);
    if (cols <= page->medium->room.cols && !query_lacks(at, list[count - 1]))
        page_text(page, "%s", sentence);
    page_keys(page, left_out, list, count, at);
    flint_free(sentence);
}

void section_matrices_of_step(page_t *page, slong n) {
    static const key_id_t svd[] = {KEY_U, KEY_SIGMA_MATRIX, KEY_V, KEY_PINV}, regular[] = {KEY_E, KEY_EBAR},
                          projectors[] = {KEY_P, KEY_PBAR}, forward[] = {KEY_C, KEY_E, KEY_F},
                          backward[] = {KEY_CBAR, KEY_EBAR, KEY_FBAR}, adapted[] = {KEY_WDOT, KEY_WDDOT},
                          bases[] = {KEY_WDOT_INVERSE, KEY_WDDOT_INVERSE};
    query_t at = query_of_step(page->result, n);
    char *left_out = NULL;
    if (!is_small(page))
        return;
    page_heading(page, "The matrices of step %ld", n);
    write_source_shift(page);
    write_group(page, &left_out, markup("The decomposition $R = UΣVᵀ$, and the pseudoinverse:"), svd,
                COUNT_OF(svd), &at);
    if (at.step->rank == at.step->q) {
        write_group(page, &left_out, markup("Forward $y′ = Ey$, and backward $y = Ēy′$:"), regular,
                    COUNT_OF(regular), &at);
    } else {
        write_group(page, &left_out, markup("The projectors on the null spaces of $Rᵀ$ and $R$:"), projectors,
                    COUNT_OF(projectors), &at);
        write_group(page, &left_out, markup("Forward, $y′ = Ey + Fλ$ wherever $Cy = 0$:"), forward,
                    COUNT_OF(forward), &at);
        write_group(page, &left_out, markup("Backward, $y = Ēy′ + F̄μ$ wherever $C̄y′ = 0$:"), backward,
                    COUNT_OF(backward), &at);
    }
    write_group(page, &left_out,
                markup("The adapted coordinates are $ẏ = Ẇy$ before the step, and $ÿ = Ẅy′$ after it:"),
                adapted, COUNT_OF(adapted), &at);
    write_group(page, &left_out,
                markup("The adapted basis vectors $ėᵢ$ and $ëᵢ$ are the columns of the inverses:"), bases,
                COUNT_OF(bases), &at);
    if (left_out)
        page_text(page, "Too large to show: $%s$." ASIDE(" `dlce-gen export` writes every matrix."),
                  left_out);
    flint_free(left_out);
}

void section_step_matrices(page_t *page) {
    const system_t *system = &page->result->input->system;
    const room_t *room = &page->medium->room;
    bool few = system->distinct_count <=
               (page->options.all_values ? MOST_STEPS_ASKED_FOR : page->medium->steps_with_matrices);
    bool shown = few && is_small(page), has_K = (system->t + 1) * system->q <= room->cols;
    if (shown)
        page_shows(page, SUBJECT_INVERSES);
    for (slong k = 0; shown && k < system->distinct_count; k++)
        section_matrices_of_step(page, system->distinct[k].first);
    if (has_K) {
        page_heading(page, "The dynamical matrix");
        page_text(page, "With the $x$ of all slices in one column $φ$, the action%s is $-φᵀKφ/2$:",
                  page->result->solvability ? " without the sources" : "");
        if (!page_key(page, KEY_K, &(query_t){.result = page->result, .slice = -1}))
            page_display(page, "", "too large to show here" ASIDE("; `dlce-gen export` writes it"));
    }
    if (shown)
        return;
    char *remedy = markup("`dlce-gen export` writes them");
    if (!page->options.all_values && system->distinct_count <= MOST_STEPS_ASKED_FOR &&
        system->q <= room->cols)
        markup_append(&remedy, ", and `--all-values` shows those that fit");
    page_omit(page, "$U$, $V$, $E$, $Ẇ$, $Ẅ$ and the other matrices of each step" ASIDE(": %s") ".", remedy);
    flint_free(remedy);
}
