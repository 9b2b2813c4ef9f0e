#include "ui/lab/paint-plot.h"

#include "ui/canvas/ink.h"
#include "view/ticks.h"

#define PALETTE SINEW_PALETTE_EMBER
#define SMALL 0.88
#define N_COLORS 256

typedef struct {
    const SinewPlot *plot;
    const SinewSheet *sheet;
    cairo_t *cr;
    SinewRect area;
    double em;
} Painter;

SinewRect
sinew_plot_get_area(const SinewPlot *plot, SinewRect cell, double em)
{
    double left = 4.1 * em, right = (plot->map.db != NULL ? 3.9 : 0.9) * em;
    double top = 1.5 * em, bottom = 2.7 * em;

    return (SinewRect){rint(cell.x + left), rint(cell.y + top),
                       fmax(rint(cell.width - left - right), 1),
                       fmax(rint(cell.height - top - bottom), 1)};
}

static double
get_share(const SinewPlotAxis *axis, double value)
{
    return (value - axis->from) / (axis->to - axis->from);
}

SinewPixel
sinew_plot_to_pixel(const SinewPlot *plot, SinewRect area, SinewPlotPoint point)
{
    return (SinewPixel){area.x + area.width * get_share(&plot->x, point.x),
                        area.y + area.height * (1 - get_share(&plot->y, point.y))};
}

SinewPlotPoint
sinew_plot_from_pixel(const SinewPlot *plot, SinewRect area, SinewPixel pixel)
{
    return (SinewPlotPoint){sinew_lerp(plot->x.from, plot->x.to, (pixel.x - area.x) / area.width),
                            sinew_lerp(plot->y.to, plot->y.from, (pixel.y - area.y) / area.height)};
}

static SinewPixel
place(const Painter *painter, double x, double y)
{
    return sinew_plot_to_pixel(painter->plot, painter->area, (SinewPlotPoint){x, y});
}

/* With a true minus sign. */
static double
write_number(const Painter *painter, double value, double step, SinewPixel at, double x_align,
             double y_align)
{
    int n_decimals = (int)CLAMP(ceil(-log10(step) - 1e-6), 0, 9);
    g_autofree char *text =
        g_strdup_printf("%s%.*f", value < 0 ? "−" : "", n_decimals, fabs(value));

    return sinew_sheet_write(
        painter->sheet, text, at,
        (SinewLettering){SMALL, FALSE, x_align, y_align, .room = 3 * painter->em});
}

static void
paint_axis(const Painter *painter, gboolean is_upright)
{
    const SinewPlotAxis *axis = is_upright ? &painter->plot->y : &painter->plot->x;
    SinewRect area = painter->area;
    double em = painter->em, length = is_upright ? area.height : area.width;
    double bottom = area.y + area.height, widest = 0;
    double step =
        sinew_round_step((axis->to - axis->from) * (is_upright ? 1.5 : 3.1) * em / length);

    for (gint64 i = (gint64)ceil(axis->from / step - 1e-9); (double)i <= axis->to / step + 1e-9;
         i++) {
        double value = (double)i * step;
        SinewPixel at = place(painter, value, value);

        sinew_sheet_set_ink(painter->sheet, 0.08);
        if (is_upright)
            sinew_ink_horizontal(painter->cr, at.y, area.x - 0.25 * em, area.x + area.width);
        else
            sinew_ink_vertical(painter->cr, at.x, area.y, bottom + 0.25 * em);
        sinew_sheet_set_ink(painter->sheet, 0.75);
        if (is_upright)
            widest = fmax(widest, write_number(painter, value, step,
                                               (SinewPixel){area.x - 0.35 * em, at.y}, 1, 0.5));
        else
            write_number(painter, value, step, (SinewPixel){at.x, bottom + 0.25 * em}, 0.5, 0);
    }
    sinew_sheet_set_ink(painter->sheet, 0.75);
    sinew_sheet_write(painter->sheet, axis->label,
                      is_upright ? (SinewPixel){area.x - widest - 1.2 * em, area.y + length / 2}
                                 : (SinewPixel){area.x + length / 2, bottom + 1.95 * em},
                      (SinewLettering){SMALL, FALSE, 0.5, 0.5, length + 2 * em, is_upright});
}

/* Stretches the map's cells over `area`. */
static void
paint_cells(cairo_t *cr, const SinewPlotMap *map, SinewRect area)
{
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)map->width, (int)map->height);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(image);
    SinewRgb colors[N_COLORS];

    for (int i = 0; i < N_COLORS; i++)
        colors[i] = sinew_palette_sample(PALETTE, i / (N_COLORS - 1.0));
    for (gsize i = 0; i < (gsize)map->width * map->height; i++) {
        double share = (map->db[i] - map->low_db) / (map->high_db - map->low_db);

        pixels[i] = 0xff000000 | colors[lrint(fmin(fmax(share, 0), 1) * (N_COLORS - 1))];
    }
    cairo_surface_mark_dirty(image);

    cairo_save(cr);
    cairo_rectangle(cr, area.x, area.y, area.width, area.height);
    cairo_translate(cr, area.x, area.y);
    cairo_scale(cr, area.width / map->width, area.height / map->height);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_fill(cr);
    cairo_restore(cr);
    cairo_surface_destroy(image);
}

static void
paint_map(const Painter *painter)
{
    const SinewPlotMap *map = &painter->plot->map;
    SinewRect area = painter->area;
    double em = painter->em, range = map->high_db - map->low_db;
    SinewRect bar = {rint(area.x + area.width + 0.5 * em), area.y, rint(0.6 * em), area.height};
    double step = sinew_round_step(range * 1.5 * em / area.height);
    float levels[N_COLORS];

    for (int i = 0; i < N_COLORS; i++)
        levels[i] = (float)(map->high_db - range * i / (N_COLORS - 1));
    paint_cells(painter->cr, map, area);
    paint_cells(painter->cr, &(SinewPlotMap){1, N_COLORS, map->low_db, map->high_db, levels}, bar);

    sinew_sheet_set_ink(painter->sheet, 0.75);
    for (int i = (int)ceil(map->low_db / step); i * step <= map->high_db; i++)
        write_number(painter, i * step, step,
                     (SinewPixel){bar.x + bar.width + 0.25 * em,
                                  bar.y + bar.height * (map->high_db - i * step) / range},
                     0, 0.5);
    sinew_sheet_write(painter->sheet, "dB", (SinewPixel){bar.x, bar.y - 0.85 * em},
                      (SinewLettering){SMALL, .y_align = 0.5});
}

static SinewPixel
place_value(const Painter *painter, const SinewPlotCurve *curve, gsize index, double value)
{
    SinewPixel at = place(painter, curve->first + (double)index * curve->step, value);

    at.y = CLAMP(at.y, painter->area.y - painter->area.height,
                 painter->area.y + 2 * painter->area.height);
    return at;
}

static void
trace_line(const Painter *painter, const SinewPlotCurve *curve)
{
    for (gsize i = 0; i < curve->n_values; i++) {
        SinewPixel at = place_value(painter, curve, i, curve->values[i]);

        if (isnan(curve->values[i]))
            cairo_new_sub_path(painter->cr);
        else
            cairo_line_to(painter->cr, at.x, at.y);
    }
}

/* The outline of a curve that has several values to a pixel: along their highest, and back along
 * their lowest. */
static void
trace_band(const Painter *painter, const SinewPlotCurve *curve, gsize per_pixel)
{
    gsize n_groups = (curve->n_values + per_pixel - 1) / per_pixel;

    for (gsize step = 0; step < 2 * n_groups; step++) {
        gboolean is_top = step < n_groups;
        gsize first = (is_top ? step : 2 * n_groups - 1 - step) * per_pixel;
        gsize last = MIN(first + per_pixel, curve->n_values - 1);
        float extreme = curve->values[first];

        for (gsize i = first; i <= last; i++)
            extreme = is_top ? fmaxf(extreme, curve->values[i]) : fminf(extreme, curve->values[i]);

        SinewPixel at = place_value(painter, curve, (first + last) / 2, extreme);
        cairo_line_to(painter->cr, at.x, at.y);
    }
    cairo_close_path(painter->cr);
}

/* The reference is broad, so that it still shows behind a curve that follows it exactly. */
static double
get_line_width(const Painter *painter, SinewPen pen)
{
    return painter->em * (pen == SINEW_PEN_REFERENCE ? 0.3 : pen == SINEW_PEN_PLAIN ? 0.2 : 0.14);
}

static void
paint_curve(const Painter *painter, const SinewPlotCurve *curve)
{
    cairo_t *cr = painter->cr;
    SinewRgb color = painter->sheet->theme->pens[curve->pen];
    double per_pixel =
        (painter->plot->x.to - painter->plot->x.from) / painter->area.width / curve->step;
    double width = get_line_width(painter, curve->pen);
    gboolean is_dense = per_pixel > 6 && !curve->is_filled;

    if (is_dense) {
        /* A waveform becomes a band, through which the one behind it can be seen. */
        trace_band(painter, curve, (gsize)per_pixel);
        sinew_ink_set_color(cr, color, curve->pen == SINEW_PEN_REFERENCE ? 1 : 0.6);
        cairo_fill_preserve(cr);
    } else {
        trace_line(painter, curve);
    }
    sinew_ink_set_color(cr, color, 1);
    cairo_set_line_width(cr,
                         is_dense && curve->pen != SINEW_PEN_PLAIN ? 0.07 * painter->em : width);
    cairo_stroke_preserve(cr);
    if (curve->is_filled) {
        SinewPixel start = place_value(painter, curve, 0, 0);

        cairo_line_to(cr, place_value(painter, curve, curve->n_values - 1, 0).x, start.y);
        cairo_line_to(cr, start.x, start.y);
        sinew_ink_set_color(cr, color, 0.13);
        cairo_fill(cr);
    }
    cairo_new_path(cr);
}

static void
stroke_mark(const Painter *painter, SinewPixel from, SinewPixel to)
{
    cairo_t *cr = painter->cr;

    cairo_set_dash(cr, (double[]){0.3 * painter->em, 0.25 * painter->em}, 2, 0);
    cairo_set_line_width(cr, rint(0.09 * painter->em));
    cairo_move_to(cr, floor(from.x) + 0.5, from.y);
    cairo_line_to(cr, floor(to.x) + 0.5, to.y);
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
}

/* Shades every other stretch between marks that part one thing from the next. */
static void
paint_stripes(const Painter *painter)
{
    const GArray *marks = painter->plot->marks;
    SinewRect area = painter->area;

    sinew_sheet_set_ink(painter->sheet, 0.06);
    for (guint i = 0; i < marks->len; i += 2) {
        double left = place(painter, g_array_index(marks, double, i), 0).x;
        double right = i + 1 < marks->len ? place(painter, g_array_index(marks, double, i + 1), 0).x
                                          : area.x + area.width;

        cairo_rectangle(painter->cr, left, area.y, right - left, area.height);
    }
    cairo_fill(painter->cr);
}

static void
paint_marks(const Painter *painter)
{
    const SinewPlot *plot = painter->plot;

    sinew_ink_set_color(painter->cr,
                        plot->map.db != NULL ? SINEW_WHITE : painter->sheet->theme->ink,
                        plot->map.db != NULL ? 0.7 : 0.4);
    for (guint i = 0; i < plot->marks->len; i++) {
        double x = g_array_index(plot->marks, double, i);

        stroke_mark(painter, place(painter, x, plot->y.from), place(painter, x, plot->y.to));
    }

    double radius =
        fmin(0.13 * painter->em, painter->area.height / (5 * sqrt(plot->dots->len + 1)));
    for (guint i = 0; i < plot->dots->len; i++) {
        SinewPlotPoint dot = g_array_index(plot->dots, SinewPlotPoint, i);
        SinewPixel at = place(painter, dot.x, dot.y);

        cairo_arc(painter->cr, at.x, at.y, radius, 0, SINEW_TAU);
        sinew_ink_set_color(painter->cr, SINEW_WHITE, 0.9);
        cairo_fill(painter->cr);
    }
}

static void
paint_spot(const Painter *painter)
{
    cairo_t *cr = painter->cr;
    SinewPixel at = place(painter, painter->plot->spot.x, painter->plot->spot.y);

    cairo_arc(cr, at.x, at.y, 0.55 * painter->em, 0, SINEW_TAU);
    sinew_ink_set_color(cr, SINEW_BLACK, 0.8);
    cairo_set_line_width(cr, 0.4 * painter->em);
    cairo_stroke_preserve(cr);
    sinew_ink_set_color(cr, SINEW_WHITE, 1);
    cairo_set_line_width(cr, 0.2 * painter->em);
    cairo_stroke(cr);
}

/* Writes a label that ends at `end`, and returns where its sample of line is to end. */
static SinewPixel
write_legend(const Painter *painter, const char *label, SinewPixel end)
{
    sinew_sheet_set_ink(painter->sheet, 0.75);
    end.x -= sinew_sheet_write(painter->sheet, label, end,
                               (SinewLettering){SMALL, .x_align = 1, .y_align = 0.5});
    end.x -= 0.35 * painter->em;
    return end;
}

static void
paint_heading(const Painter *painter)
{
    const SinewPlot *plot = painter->plot;
    double em = painter->em;
    SinewPixel end = {painter->area.x + painter->area.width, painter->area.y - 0.8 * em};

    if (plot->marks_label != NULL) {
        end = write_legend(painter, plot->marks_label, end);
        stroke_mark(painter, (SinewPixel){end.x, end.y - 0.45 * em},
                    (SinewPixel){end.x, end.y + 0.5 * em});
        end.x -= 0.9 * em;
    }
    for (guint i = plot->curves->len; i-- > 0;) {
        const SinewPlotCurve *curve = &g_array_index(plot->curves, SinewPlotCurve, i);

        if (curve->label == NULL)
            continue;
        end = write_legend(painter, curve->label, end);
        sinew_ink_set_color(painter->cr, painter->sheet->theme->pens[curve->pen], 1);
        cairo_rectangle(painter->cr, end.x - em, rint(end.y - 0.12 * em), em, rint(0.25 * em));
        cairo_fill(painter->cr);
        end.x -= 1.7 * em;
    }
    sinew_sheet_set_ink(painter->sheet, 0.9);
    sinew_sheet_write(
        painter->sheet, plot->title, (SinewPixel){painter->area.x, end.y},
        (SinewLettering){0.95, TRUE, 0, 0.5, .room = fmax(end.x - painter->area.x, 3 * em)});
}

void
sinew_plot_paint(const SinewPlot *plot, const SinewSheet *sheet, SinewRect area)
{
    Painter painter = {plot, sheet, sheet->cr, area, sheet->em};
    cairo_t *cr = sheet->cr;

    paint_heading(&painter);
    paint_axis(&painter, FALSE);
    paint_axis(&painter, TRUE);
    if (plot->map.db != NULL)
        paint_map(&painter);

    cairo_save(cr);
    cairo_rectangle(cr, area.x, area.y, area.width, area.height);
    cairo_clip(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    if (plot->marks_label != NULL)
        paint_stripes(&painter);
    paint_marks(&painter);
    for (guint i = 0; i < plot->curves->len; i++)
        paint_curve(&painter, &g_array_index(plot->curves, SinewPlotCurve, i));
    cairo_restore(cr);

    sinew_sheet_set_ink(sheet, 0.35);
    cairo_set_line_width(cr, 1);
    cairo_rectangle(cr, area.x - 0.5, area.y - 0.5, area.width + 1, area.height + 1);
    cairo_stroke(cr);
    if (plot->has_spot)
        paint_spot(&painter);
}
