#include "ui/lab/sheet.h"

#include "ui/canvas/ink.h"

const SinewTheme *
sinew_theme_get(gboolean is_dark)
{
    /* Orange and blue stay apart on a poor projector, and to colour-blind eyes. */
    static const SinewTheme light = {0xffffff, 0x1e1d24, {0xe05a00, 0x1c71d8, 0xc0bfbc, 0x241f31}};
    static const SinewTheme dark = {0x1e1e1e, 0xf6f5f4, {0xffa348, 0x62a0ea, 0x626168, 0xf6f5f4}};

    return is_dark ? &dark : &light;
}

static PangoLayout *
lay_out(const SinewSheet *sheet, const char *text, SinewLettering lettering, PangoRectangle *box)
{
    PangoLayout *layout = pango_cairo_create_layout(sheet->cr);
    PangoFontDescription *font = pango_font_description_new();
    double size = lettering.size * sheet->em * PANGO_SCALE;

    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
    pango_font_description_set_family(font, sheet->font_family);
    pango_font_description_set_weight(font,
                                      lettering.is_bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_font_description_set_absolute_size(font, size);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_text(layout, text, -1);
    pango_layout_get_pixel_extents(layout, NULL, box);
    if (lettering.room > 0 && box->width > lettering.room) {
        pango_font_description_set_absolute_size(font, size * lettering.room / box->width);
        pango_layout_set_font_description(layout, font);
        pango_layout_get_pixel_extents(layout, NULL, box);
    }
    pango_font_description_free(font);
    return layout;
}

double
sinew_sheet_write(const SinewSheet *sheet, const char *text, SinewPixel place,
                  SinewLettering lettering)
{
    cairo_t *cr = sheet->cr;
    PangoRectangle box;

    cairo_save(cr);
    cairo_translate(cr, rint(place.x), rint(place.y));
    if (lettering.is_upright)
        cairo_rotate(cr, -G_PI_2);

    g_autoptr(PangoLayout) layout = lay_out(sheet, text, lettering, &box);
    cairo_move_to(cr, rint(-lettering.x_align * box.width), rint(-lettering.y_align * box.height));
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
    cairo_restore(cr);
    return box.width;
}

void
sinew_sheet_set_ink(const SinewSheet *sheet, double opacity)
{
    sinew_ink_set_color(sheet->cr, sheet->theme->ink, opacity);
}
