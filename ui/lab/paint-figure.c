#include "ui/lab/paint-figure.h"

#include "ui/canvas/ink.h"
#include "ui/lab/paint-plot.h"

/* In ems. */
#define MARGIN 0.8
#define HEADING_HEIGHT 2.0
#define CAPTION_HEIGHT 1.8

/* Type grows with the page, for the back of a lecture hall. */
static double
get_em(const SinewFigure *figure, const SinewPageSetup *page)
{
    return CLAMP(fmin(page->width / 78, page->height / (15.0 * figure->rows->len)), 10, 32);
}

GArray *
sinew_figure_lay_out(const SinewFigure *figure, const SinewPageSetup *page)
{
    GArray *placements = g_array_new(FALSE, FALSE, sizeof(SinewPlacement));
    double em = get_em(figure, page);
    double row_height =
        (page->height - (page->has_caption ? CAPTION_HEIGHT * em : 0)) / figure->rows->len;

    for (guint r = 0; r < figure->rows->len; r++) {
        const SinewFigureRow *row = figure->rows->pdata[r];
        SinewRect row_area = {0, rint(r * row_height), page->width, rint(row_height)};
        SinewRect cell = {MARGIN * em, row_area.y + (HEADING_HEIGHT + 0.3) * em, 0,
                          row_height - (HEADING_HEIGHT + 0.5) * em};
        double total = 0;

        for (guint p = 0; p < row->plots->len; p++)
            total += ((const SinewPlot *)row->plots->pdata[p])->width;
        for (guint p = 0; p < row->plots->len; p++) {
            const SinewPlot *plot = row->plots->pdata[p];

            cell.x += cell.width;
            cell.width = (page->width - 2 * MARGIN * em) * plot->width / total;

            SinewPlacement placement = {row, plot, row_area, sinew_plot_get_area(plot, cell, em)};
            g_array_append_val(placements, placement);
        }
    }
    return placements;
}

static void
paint_row_heading(const SinewSheet *sheet, const SinewFigureRow *row, SinewRect area)
{
    double em = sheet->em, radius = 0.8 * em;
    SinewPixel start = {area.x + (MARGIN + 0.2) * em, area.y + (HEADING_HEIGHT / 2 + 0.35) * em};
    SinewPixel end = {area.x + area.width - (MARGIN + 0.4) * em, start.y};
    SinewRgb color = sheet->theme->pens[row->pen];

    if (area.y > 0) {
        sinew_sheet_set_ink(sheet, 0.12);
        sinew_ink_horizontal(sheet->cr, area.y, area.x, area.x + area.width);
    }
    sinew_ink_set_color(sheet->cr, color, 1);
    if (row->result != NULL)
        end.x -= sinew_sheet_write(sheet, row->result, end,
                                   (SinewLettering){1.3, TRUE, 1, 0.5, .room = area.width / 3});
    if (row->pen == SINEW_PEN_A || row->pen == SINEW_PEN_B) {
        SinewPixel centre = {rint(start.x + radius), rint(start.y)};

        cairo_arc(sheet->cr, centre.x, centre.y, radius, 0, SINEW_TAU);
        cairo_fill(sheet->cr);
        sinew_ink_set_color(sheet->cr, sheet->theme->paper, 1);
        sinew_sheet_write(sheet, row->pen == SINEW_PEN_A ? "A" : "B", centre,
                          (SinewLettering){1.05, TRUE, 0.5, .y_align = 0.5});
        start.x += 2 * radius + 0.6 * em;
    }
    sinew_sheet_set_ink(sheet, 1);
    sinew_sheet_write(sheet, row->title, start,
                      (SinewLettering){1.15, TRUE, 0, 0.5, .room = fmax(end.x - start.x - em, em)});
}

void
sinew_figure_paint(const SinewFigure *figure, const SinewPageSetup *page, cairo_t *cr)
{
    SinewSheet sheet = {cr, sinew_theme_get(page->is_dark), page->font_family,
                        get_em(figure, page)};
    g_autoptr(GArray) placements = sinew_figure_lay_out(figure, page);
    cairo_font_options_t *options = cairo_font_options_create();

    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);

    sinew_ink_set_color(cr, sheet.theme->paper, 1);
    cairo_paint(cr);
    for (guint i = 0; i < placements->len; i++) {
        const SinewPlacement *placement = &g_array_index(placements, SinewPlacement, i);

        if (placement->plot == placement->row->plots->pdata[0])
            paint_row_heading(&sheet, placement->row, placement->row_area);
        sinew_plot_paint(placement->plot, &sheet, placement->area);
    }
    if (page->has_caption) {
        sinew_sheet_set_ink(&sheet, 0.65);
        sinew_sheet_write(
            &sheet, figure->caption,
            (SinewPixel){page->width / 2, page->height - 0.55 * CAPTION_HEIGHT * sheet.em},
            (SinewLettering){0.88, FALSE, 0.5, 0.5, .room = page->width - 2 * sheet.em});
    }
}

cairo_surface_t *
sinew_figure_paint_image(const SinewFigure *figure, const SinewPageSetup *page, int scale)
{
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)page->width * scale, (int)page->height * scale);
    cairo_t *cr = cairo_create(image);

    cairo_scale(cr, scale, scale);
    sinew_figure_paint(figure, page, cr);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    return image;
}
