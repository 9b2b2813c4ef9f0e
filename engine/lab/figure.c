#include "lab/figure.h"

#include <math.h>

static void
curve_clear(gpointer curve)
{
    g_free(((SinewPlotCurve *)curve)->values);
}

static void
plot_free(gpointer data)
{
    SinewPlot *plot = data;

    g_free(plot->map.db);
    g_array_unref(plot->curves);
    g_array_unref(plot->marks);
    g_array_unref(plot->dots);
    g_free(plot);
}

static void
row_free(gpointer data)
{
    SinewFigureRow *row = data;

    g_free(row->title);
    g_free(row->result);
    g_ptr_array_unref(row->plots);
    g_free(row);
}

SinewFigure *
sinew_figure_new(void)
{
    SinewFigure *figure = g_new0(SinewFigure, 1);

    figure->rows = g_ptr_array_new_with_free_func(row_free);
    return figure;
}

void
sinew_figure_free(SinewFigure *figure)
{
    g_free(figure->caption);
    g_ptr_array_unref(figure->rows);
    g_free(figure);
}

SinewFigureRow *
sinew_figure_add_row(SinewFigure *figure, SinewPen pen, char *title, char *result)
{
    SinewFigureRow *row = g_new(SinewFigureRow, 1);

    *row = (SinewFigureRow){pen, title, result, g_ptr_array_new_with_free_func(plot_free)};
    g_ptr_array_add(figure->rows, row);
    return row;
}

SinewPlot *
sinew_figure_row_add_plot(SinewFigureRow *row, const char *title, double width, SinewPlotAxis x,
                          SinewPlotAxis y)
{
    SinewPlot *plot = g_new(SinewPlot, 1);

    *plot = (SinewPlot){
        .title = title,
        .width = width,
        .x = x,
        .y = y,
        .curves = g_array_new(FALSE, FALSE, sizeof(SinewPlotCurve)),
        .marks = g_array_new(FALSE, FALSE, sizeof(double)),
        .dots = g_array_new(FALSE, FALSE, sizeof(SinewPlotPoint)),
    };
    g_array_set_clear_func(plot->curves, curve_clear);
    g_ptr_array_add(row->plots, plot);
    return plot;
}

float *
sinew_plot_add_curve(SinewPlot *plot, SinewPlotCurve curve)
{
    curve.values = g_new0(float, curve.n_values);
    g_array_append_val(plot->curves, curve);
    return curve.values;
}

float *
sinew_plot_set_map(SinewPlot *plot, SinewPlotMap map)
{
    map.db = g_new0(float, (gsize)map.width *map.height);
    plot->map = map;
    return map.db;
}

char *
sinew_format_signed(double value, int n_decimals)
{
    gboolean is_negative = round(value * pow(10, n_decimals)) < 0;

    return g_strdup_printf("%s%.*f", is_negative ? "−" : "+", n_decimals, fabs(value));
}

char *
sinew_figure_dup_summary(const SinewFigure *figure)
{
    GString *summary = g_string_new(NULL);

    for (guint i = 0; i < figure->rows->len; i++) {
        const SinewFigureRow *row = figure->rows->pdata[i];

        g_string_append_printf(summary, "%s%s%s\n", row->title, row->result != NULL ? " — " : "",
                               row->result != NULL ? row->result : "");
    }
    return g_string_free(summary, FALSE);
}
