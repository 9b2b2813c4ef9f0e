#include "edit/select.h"

#include "base/order.h"
#include "edit/breakpoints.h"

enum {
    MOST_FUNDAMENTALS = 256,
    N_COMPARISONS = 24, /* of a partial with a fundamental */
};

static const double FAINTEST_FUNDAMENTAL_DB = -20;
static const double LEAST_HARMONIC_SHARE = 0.7; /* of the power while both sound */
static const double LONGEST_OVERHANG_SECONDS = 0.06;

static gboolean
meets_rule(const SinewPartial *partial, SinewRule rule)
{
    SinewBox box = partial->box;

    if (partial->peak_amplitude >= rule.amplitude || box.end - box.start >= rule.seconds ||
        box.high < rule.low_hz || box.low > rule.high_hz)
        return FALSE;
    if (box.low >= rule.low_hz && box.high <= rule.high_hz)
        return TRUE;

    double hz = sinew_partial_get_mean_frequency(partial);
    return hz >= rule.low_hz && hz <= rule.high_hz;
}

void
sinew_edit_select_by_rule(SinewEdit *edit, SinewRule rule, SinewScope scope)
{
    for (SinewPartialIter it = sinew_document_iterate(edit->document);
         sinew_partial_iter_next(&it);) {
        gboolean meets =
            sinew_partial_is_in_channel(it.partial, edit->channel) && meets_rule(it.partial, rule);

        if (meets && scope != SINEW_SCOPE_NARROW)
            sinew_selection_add(edit->selection, it.id);
        else if (!meets && scope != SINEW_SCOPE_ADD)
            sinew_selection_remove(edit->selection, it.id);
    }
}

void
sinew_edit_select_all(SinewEdit *edit)
{
    sinew_edit_select_by_rule(edit, SINEW_RULE_ANY, SINEW_SCOPE_REPLACE);
}

void
sinew_edit_select_span(SinewEdit *edit, SinewSpan span)
{
    g_autoptr(SinewSelection) spans = sinew_selection_new();

    sinew_edit_select_all(edit);
    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);)
        sinew_selection_add_span(spans, it.id, span);
    sinew_edit_take_selection(edit, sinew_selection_combine(edit->selection, spans,
                                                            SINEW_COMBINE_REPLACE, edit->document));
}

void
sinew_edit_invert_selection(SinewEdit *edit)
{
    g_autoptr(SinewSelection) before = sinew_selection_copy(edit->selection);

    sinew_selection_add_linked(before, edit->document);
    sinew_edit_select_all(edit);
    sinew_edit_take_selection(edit, sinew_selection_combine(edit->selection, before,
                                                            SINEW_COMBINE_TOGGLE, edit->document));
    sinew_edit_select_by_rule(edit, SINEW_RULE_ANY, SINEW_SCOPE_NARROW);
}

typedef struct {
    guint id;
    const SinewPartial *partial;
    SinewBox box; /* of what is selected */
} Fundamental;

/* The harmonic number that `partial` keeps to during `span`, or 0. */
static guint
find_harmonic_number(const SinewPartial *partial, const SinewPartial *fundamental, SinewSpan span)
{
    double ratios[N_COMPARISONS], weights[N_COMPARISONS];
    double total_weight = 0, harmonic_weight = 0;
    gsize strongest = 0;

    for (gsize i = 0; i < N_COMPARISONS; i++) {
        double time = sinew_lerp(span.start, span.end, ((double)i + 0.5) / N_COMPARISONS);
        SinewBreakpoint upper = sinew_partial_sample(partial, time);
        SinewBreakpoint lower = sinew_partial_sample(fundamental, time);

        ratios[i] = upper.frequency / MAX(lower.frequency, 1);
        weights[i] = upper.amplitude * lower.amplitude + DBL_MIN;
        total_weight += weights[i];
        strongest = weights[i] > weights[strongest] ? i : strongest;
    }

    double number = round(ratios[strongest]);
    double tolerance = MIN(0.03 * number, 0.25);
    for (gsize i = 0; i < N_COMPARISONS; i++)
        harmonic_weight += fabs(ratios[i] - number) < tolerance ? weights[i] : 0;
    return harmonic_weight >= LEAST_HARMONIC_SHARE * total_weight ? (guint)number : 0;
}

/* Adds the harmonics that are wanted to the edit's selection, and all of them to `found`. */
static void
select_family(SinewEdit *edit, const Fundamental *fundamental, SinewHarmonics which,
              SinewSelection *found)
{
    SinewBox above = {fundamental->box.start, fundamental->box.end, 0.9 * fundamental->box.low,
                      DBL_MAX};

    for (SinewPartialIter it = sinew_document_iterate_box(edit->document, above);
         sinew_partial_iter_next(&it);) {
        SinewBox box = it.partial->box;
        SinewSpan shared = {MAX(box.start, above.start), MIN(box.end, above.end)};
        gboolean starts_earlier = shared.start - box.start > LONGEST_OVERHANG_SECONDS;
        gboolean ends_later = box.end - shared.end > LONGEST_OVERHANG_SECONDS;
        gboolean only_grazes =
            (starts_earlier != ends_later) && shared.end - shared.start < LONGEST_OVERHANG_SECONDS;
        guint number = find_harmonic_number(it.partial, fundamental->partial, shared);

        if (number == 0 || (only_grazes && it.id != fundamental->id) ||
            !sinew_partial_is_in_channel(it.partial, edit->channel))
            continue;
        if (number > 1)
            sinew_selection_add(found, it.id);
        if (which == SINEW_HARMONICS_ALL || (which == SINEW_HARMONICS_ODD) == (number % 2 == 1))
            sinew_selection_add_span(
                edit->selection, it.id,
                (SinewSpan){starts_earlier ? shared.start : 0, ends_later ? shared.end : INFINITY});
    }
}

static int
compare_fundamentals(gconstpointer a, gconstpointer b)
{
    return sinew_compare_doubles(&((const Fundamental *)a)->box.high,
                                 &((const Fundamental *)b)->box.high);
}

/* The spans that are not faint, from the lowest up. */
static GArray *
list_fundamentals(const SinewEdit *edit)
{
    GArray *fundamentals = g_array_new(FALSE, FALSE, sizeof(Fundamental));
    double least_peak = sinew_selection_get_peak(edit->selection, edit->document) *
                        sinew_db_to_gain(FAINTEST_FUNDAMENTAL_DB);

    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(edit->document, it.id);

        for (guint i = 0; partial != NULL && i < it.n_spans; i++) {
            Fundamental fundamental = {it.id, partial, sinew_span_get_box(it.spans[i], partial)};

            if (!sinew_box_is_empty(fundamental.box) &&
                sinew_span_get_peak(it.spans[i], partial) >= least_peak)
                g_array_append_val(fundamentals, fundamental);
        }
    }
    g_array_sort(fundamentals, compare_fundamentals);
    return fundamentals;
}

void
sinew_edit_select_harmonics(SinewEdit *edit, SinewHarmonics which)
{
    g_autoptr(GArray) fundamentals = list_fundamentals(edit);
    g_autoptr(SinewSelection) found = sinew_selection_new();

    sinew_edit_take_selection(edit, sinew_selection_new());
    for (guint i = 0; i < MIN(fundamentals->len, MOST_FUNDAMENTALS); i++) {
        const Fundamental *fundamental = &g_array_index(fundamentals, Fundamental, i);

        if (!sinew_selection_contains(found, fundamental->id))
            select_family(edit, fundamental, which, found);
    }
}

/* A partial's place along a step. The id breaks ties. */
typedef struct {
    double major, minor;
    guint id;
} Place;

static gboolean
comes_before(Place a, Place b)
{
    if (a.major != b.major)
        return a.major < b.major;
    return a.minor != b.minor ? a.minor < b.minor : a.id < b.id;
}

static Place
get_place(const SinewPartial *partial, guint id, SinewStep step, double time)
{
    switch (step) {
    case SINEW_STEP_NEXT:
        return (Place){partial->box.start, partial->points[0].frequency, id};
    case SINEW_STEP_PREVIOUS:
        return (Place){-partial->box.start, -partial->points[0].frequency, ~id};
    case SINEW_STEP_HIGHER:
        return (Place){sinew_partial_sample(partial, time).frequency, 0, id};
    default:
        return (Place){-sinew_partial_sample(partial, time).frequency, 0, ~id};
    }
}

static Place
get_place_from_cursor(const SinewPartial *partial, guint id, double cursor)
{
    double distance = MAX(partial->box.start - cursor, cursor - partial->box.end);

    return (Place){MAX(distance, 0), -partial->peak_amplitude, id};
}

gboolean
sinew_edit_find_neighbour(const SinewEdit *edit, SinewStep step, double cursor, guint *id)
{
    SinewBox box = sinew_selection_get_box(edit->selection, edit->document);
    gboolean from_cursor = sinew_box_is_empty(box);
    gboolean is_vertical = !from_cursor && (step == SINEW_STEP_HIGHER || step == SINEW_STEP_LOWER);
    double time = cursor > box.start && cursor < box.end ? cursor : (box.start + box.end) / 2;
    Place from = {-INFINITY, 0, 0}, best = {INFINITY, 0, 0};

    for (SinewSelectionIter it = sinew_selection_iterate(edit->selection);
         sinew_selection_iter_next(&it);) {
        const SinewPartial *partial = sinew_document_get_partial(edit->document, it.id);

        if (partial != NULL && comes_before(from, get_place(partial, it.id, step, time)))
            from = get_place(partial, it.id, step, time);
    }

    SinewBox among = {is_vertical ? time : 0, is_vertical ? time : DBL_MAX, 0, DBL_MAX};
    for (SinewPartialIter it = sinew_document_iterate_box(edit->document, among);
         sinew_partial_iter_next(&it);) {
        Place place = from_cursor ? get_place_from_cursor(it.partial, it.id, cursor)
                                  : get_place(it.partial, it.id, step, time);

        if (sinew_partial_is_in_channel(it.partial, edit->channel) && comes_before(from, place) &&
            comes_before(place, best)) {
            best = place;
            *id = it.id;
        }
    }
    return isfinite(best.major);
}
