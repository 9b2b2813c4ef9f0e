/* What an experiment has to show, as numbers and translated words: rows of plots. It knows nothing
 * of pixels. A label is a static string, and a char * belongs to what holds it. */
#pragma once

#include <glib.h>

/* Each has one colour throughout the Lab. The first two are those of the two sounds. */
typedef enum {
    SINEW_PEN_A,
    SINEW_PEN_B,
    SINEW_PEN_REFERENCE,
    SINEW_PEN_PLAIN,
    SINEW_N_PENS
} SinewPen;

typedef struct {
    const char *label;
    double from, to;

    /* Unless `scale` is 0, pointing at a value sets this setting of the experiment to that value
     * times `scale`. */
    guint setting;
    double scale;
} SinewPlotAxis;

/* Values that are evenly spaced along x. NAN is a gap. */
typedef struct {
    SinewPen pen;
    const char *label; /* for the legend, or NULL */
    double first, step;
    gsize n_values;
    gboolean is_filled; /* down to 0 */
    float *values;
} SinewPlotCurve;

/* Levels over the whole of a plot, shown as colours. */
typedef struct {
    guint width, height;
    double low_db, high_db;
    float *db; /* row after row from the top; NULL in a plot with no map */
} SinewPlotMap;

typedef struct {
    double x, y;
} SinewPlotPoint;

typedef struct {
    const char *title;
    double width; /* against the others in its row */
    SinewPlotAxis x, y;
    gboolean is_timeline; /* x is the time in its row's sound, in seconds */

    SinewPlotMap map;
    GArray *curves; /* of SinewPlotCurve, from the back to the front */
    GArray *marks;  /* of double: upright lines */
    const char *marks_label;
    GArray *dots; /* of SinewPlotPoint */
    gboolean has_spot;
    SinewPlotPoint spot; /* a ring around the present setting */
} SinewPlot;

typedef struct {
    SinewPen pen; /* says whose sound it shows, if any */
    char *title;
    char *result; /* the figure to remember; may be NULL */
    GPtrArray *plots;
} SinewFigureRow;

typedef struct {
    char *caption; /* the source and the settings, for a figure that leaves the Lab */
    GPtrArray *rows;
} SinewFigure;

SinewFigure *sinew_figure_new(void);
void sinew_figure_free(SinewFigure *figure);

/* These lend what they add. The first takes over its strings. */
SinewFigureRow *sinew_figure_add_row(SinewFigure *figure, SinewPen pen, char *title, char *result);
SinewPlot *sinew_figure_row_add_plot(SinewFigureRow *row, const char *title, double width,
                                     SinewPlotAxis x, SinewPlotAxis y);

/* These return the values, all 0, for the caller to fill in. */
float *sinew_plot_add_curve(SinewPlot *plot, SinewPlotCurve curve);
float *sinew_plot_set_map(SinewPlot *plot, SinewPlotMap map);

/* With a plus or a true minus sign. */
char *sinew_format_signed(double value, int n_decimals);

/* The rows' titles and results, a line each. */
char *sinew_figure_dup_summary(const SinewFigure *figure);
