#include "files.h"
#include "io/native-records.h"
#include "io/native.h"

/* Has one of everything. version-1.sinew holds exactly this, and must never change. */
static SinewDocument *
make_complete_document(void)
{
    const SinewBreakpoint points[] = {{0, 440, 0.5, -1.25, 0}, {0.1, 450.5, 0.25, 3, 0.125}};
    const SinewResidualRegion region = {{0.001, 0.002, 100, INFINITY}, 0.25};
    const SinewMarker markers[] = {{0.05, "Zürich"}, {0.01, "attack"}};
    g_autoptr(SinewSound) sound = sinew_sound_new(8000, 2, 20, NULL);
    g_autoptr(SinewDocument) analysed = sinew_document_new();

    for (gsize i = 0; i < sound->n_frames; i++) {
        sound->channels[0][i] = (float)i / 32;
        sound->channels[1][i] = -(float)i / 8;
    }
    sinew_document_set_rate(analysed, 8000);
    sinew_document_set_n_channels(analysed, 2);
    for (int i = 0; i < 3; i++) {
        SinewTraits traits = {{0.5F, -1}, .label = i - 1, .link = 7, .already_sounding = i == 0};
        g_autoptr(SinewPartial) partial = sinew_partial_new_checked(points, 2, &traits, NULL);

        sinew_document_add_partial(analysed, partial);
    }

    g_autoptr(SinewSource) source = sinew_source_new(sound, analysed);
    g_autoptr(SinewPartial) muted = sinew_partial_new_checked(
        &points[1], 1, &(SinewTraits){.gains[15] = 2, .muted = TRUE}, NULL);
    SinewDocument *document = sinew_document_copy(analysed);
    sinew_document_set_source(document, source);
    sinew_document_set_partial(document, 1, NULL);
    sinew_document_set_partial(document, 2, muted);
    sinew_document_set_residual(document, (SinewResidual){0.5, TRUE, -0.001, 2, 7});
    sinew_document_set_regions(document, &region, 1);
    sinew_document_set_markers(document, markers, G_N_ELEMENTS(markers));
    return document;
}

static GBytes *
read_version_1(void)
{
    return test_read_file(g_test_get_filename(G_TEST_DIST, "engine/io/version-1.sinew", NULL));
}

static void
test_version_1_opens_whole(void)
{
    g_autoptr(SinewDocument) expected = make_complete_document();
    g_autoptr(GBytes) bytes = read_version_1();
    g_autoptr(SinewDocument) actual = sinew_native_from_bytes(bytes, NULL);

    g_assert_nonnull(actual);
    test_assert_same_document(expected, actual);
}

static void
test_holds_everything(void)
{
    g_autoptr(SinewDocument) document = make_complete_document();
    g_autoptr(SinewJob) job = test_job_new();

    test_save(document, test_path("a.SINEW"), job);

    g_autoptr(SinewDocument) loaded = test_load(test_path("a.SINEW"), job);
    test_assert_same_document(document, loaded);
    g_assert_null(sinew_job_get_notices(job)[0]);
    g_assert_true(sinew_document_get_partial(loaded, 0) ==
                  sinew_document_get_partial(sinew_document_get_source(loaded)->analysed, 0));
}

static void
test_random_documents_come_back(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (guint n_partials = 0; n_partials < 6000; n_partials = 2 * n_partials + 1) {
        g_autoptr(SinewDocument) analysed = test_random_document(random, n_partials);
        g_autoptr(SinewDocument) document = sinew_document_copy(analysed);
        g_autoptr(SinewSound) sound = sinew_sound_new(44100, 3, 40 * (gsize)n_partials, NULL);
        g_autoptr(SinewSource) source = sinew_source_new(sound, analysed);

        for (gsize i = 0; i < sound->n_frames; i++)
            sound->channels[i % 3][i] = (float)g_rand_double(random);
        for (guint id = 0; id < n_partials; id += g_rand_int_range(random, 1, 9))
            sinew_document_set_partial(document, id, sinew_document_get_partial(analysed, 2 * id));
        sinew_document_set_source(document, source);
        test_save(document, test_path("a.sinew"), NULL);

        g_autoptr(SinewDocument) loaded = test_load(test_path("a.sinew"), NULL);
        test_assert_same_document(document, loaded);
    }
}

static SinewDocument *
load_on_threads(const char *path, guint n_threads, GError **error)
{
    g_autoptr(SinewJob) job = sinew_job_new(n_threads, NULL, NULL, NULL);

    return sinew_document_load(path, job, error);
}

/* Of two faults, the earlier is told, whichever a thread finds first. */
static void
test_threads_change_nothing(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(SinewDocument) document = test_random_document(random, 4000);
    g_autoptr(GBytes) bytes = sinew_native_to_bytes(document);
    gsize size = g_bytes_get_size(bytes);
    const char *path = test_write_file("a.sinew", g_bytes_get_data(bytes, NULL), (gssize)size);
    g_autoptr(SinewDocument) loaded = load_on_threads(path, 5, NULL);

    test_assert_same_document(document, loaded);
    for (int round = 0; round < 12; round++) {
        g_autofree guint8 *data = g_memdup2(g_bytes_get_data(bytes, NULL), size);
        int first = g_rand_int_range(random, 100, (int)size / 2);
        g_autoptr(GError) expected = NULL, actual = NULL;

        data[first] ^= 1;
        g_assert_null(
            load_on_threads(test_write_file("a.sinew", data, (gssize)size), 1, &expected));
        data[first + 200000] ^= 1;
        path = test_write_file("a.sinew", data, round % 2 ? (gssize)size : first + 300000);
        g_assert_null(load_on_threads(path, 5, &actual));
        g_assert_error(actual, SINEW_ERROR, SINEW_ERROR_DAMAGED);
        g_assert_cmpstr(actual->message, ==, expected->message);
    }
}

static void
test_unchanged_partials_are_stored_once(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(SinewDocument) analysed = test_random_document(random, 200);
    g_autoptr(SinewDocument) document = sinew_document_copy(analysed);
    g_autoptr(SinewSound) sound = sinew_sound_new(44100, 1, 1, NULL);
    g_autoptr(SinewSource) source = sinew_source_new(sound, analysed);

    sinew_document_set_source(document, source);

    g_autoptr(GBytes) without = sinew_native_to_bytes(analysed);
    g_autoptr(GBytes) with = sinew_native_to_bytes(document);
    g_assert_cmpuint(g_bytes_get_size(with), <, g_bytes_get_size(without) + 2000);
}

static void
assert_unreadable(const guint8 *data, gsize size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(GError) error = NULL;

    g_assert_null(sinew_native_from_bytes(bytes, &error));
    g_assert_true(error->domain == SINEW_ERROR);
}

static void
test_any_damage_is_detected(void)
{
    gsize size;
    g_autofree guint8 *data = g_bytes_unref_to_data(read_version_1(), &size);

    for (gsize i = 0; i < size; i++) {
        data[i] ^= 1 << (i % 8);
        assert_unreadable(data, size);
        data[i] ^= 1 << (i % 8);
        assert_unreadable(data, i);
    }
    data = g_realloc(data, size + 1);
    data[size] = 0;
    test_assert_refused(test_write_file("longer", data, (gssize)size + 1), SINEW_ERROR_DAMAGED,
                        "after its end");
    test_assert_refused(test_write_file("shorter", data, 100), SINEW_ERROR_DAMAGED, "cut short");
    data[30]++;
    test_assert_refused(test_write_file("changed", data, (gssize)size), SINEW_ERROR_DAMAGED,
                        "checksum");
}

static void
test_a_lost_record_is_detected(void)
{
    const gsize header_bytes = 12, framing_bytes = 12;
    gsize size;
    g_autofree guint8 *data = g_bytes_unref_to_data(read_version_1(), &size);

    for (gsize start = header_bytes, length; start < size; start += length) {
        g_autoptr(GByteArray) shortened = g_byte_array_append(g_byte_array_new(), data, size);

        length = framing_bytes + data[start] + (gsize)256 * data[start + 1];
        g_byte_array_remove_range(shortened, start, length);
        assert_unreadable(shortened->data, shortened->len);
    }
}

static void
test_newer_version_is_refused(void)
{
    gsize size;
    g_autofree guint8 *data = g_bytes_unref_to_data(read_version_1(), &size);

    data[8] = SINEW_NATIVE_VERSION + 1;
    test_assert_refused(test_write_file("next.sinew", data, (gssize)size),
                        SINEW_ERROR_NEWER_VERSION, "newer version");
}

/* From a list of records in GVariant's text form. */
static const char *
write_records(const char *text)
{
    g_autoptr(GVariant) list = g_variant_parse(G_VARIANT_TYPE("a(sa{sv})"), text, NULL, NULL, NULL);
    g_autoptr(GString) buffer = g_string_new(NULL);
    SinewSink sink = {.buffer = buffer};
    SinewRecordWriter writer = sinew_record_writer_start(&sink);

    for (gsize i = 0; i < g_variant_n_children(list); i++) {
        g_autoptr(GVariant) fields = NULL;
        const char *name;
        GVariantDict dictionary;

        g_variant_get_child(list, i, "(&s@a{sv})", &name, &fields);
        g_variant_dict_init(&dictionary, fields);
        sinew_record_write(&writer, name, &dictionary);
    }
    return test_write_file("records.sinew", buffer->str, (gssize)buffer->len);
}

static void
test_extensions_are_skipped(void)
{
    g_autoptr(SinewJob) job = test_job_new();
    g_autoptr(SinewDocument) document = test_load(
        write_records("[('document', {'rate': <@u 8000>, 'new': <1>}), ('new', {}), ('end', {})]"),
        job);

    g_assert_cmpuint(sinew_document_get_rate(document), ==, 8000);
    g_assert_true(test_has_notice(job, "skipped"));
}

static void
test_wrong_content_is_refused(void)
{
    static const struct {
        const char *records;
        int code;
        const char *cause;
    } cases[] = {
        {"[('end', {})]", SINEW_ERROR_DAMAGED, "end"},
        {"[('partials', {})]", SINEW_ERROR_DAMAGED, "partials"},
        {"[('document', {'channels': <@u 17>})]", SINEW_ERROR_LIMIT, "17 channels"},
        {"[('document', {'residual-stretch': <nan>})]", SINEW_ERROR_DAMAGED, "residual"},
        {"[('document', {'residual-stretch': <1e300>})]", SINEW_ERROR_DAMAGED, "residual"},
        {"[('document', {}), ('partials', {'slots': <[@y 1]>})]", SINEW_ERROR_DAMAGED, "lengths"},
        {"[('document', {}), ('partials', {'slots': <[@y 2]>})]", SINEW_ERROR_DAMAGED, "slots"},
        {"[('document', {}), ('partials', {'slots': <[@y 1]>, 'lengths': <[@u 1]>})]",
         SINEW_ERROR_DAMAGED, "41: the file is damaged: “partials”"},
        {"[('sound', {'rate': <@u 8000>, 'channels': <@u 1>, 'frames': <@t 600000000>})]",
         SINEW_ERROR_DAMAGED, "cut short"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        test_assert_refused(write_records(cases[i].records), cases[i].code, cases[i].cause);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/native/version-1-opens-whole", test_version_1_opens_whole);
    g_test_add_func("/native/holds-everything", test_holds_everything);
    g_test_add_func("/native/random-documents-come-back", test_random_documents_come_back);
    g_test_add_func("/native/threads-change-nothing", test_threads_change_nothing);
    g_test_add_func("/native/unchanged-stored-once", test_unchanged_partials_are_stored_once);
    g_test_add_func("/native/any-damage-is-detected", test_any_damage_is_detected);
    g_test_add_func("/native/lost-record-is-detected", test_a_lost_record_is_detected);
    g_test_add_func("/native/newer-version-is-refused", test_newer_version_is_refused);
    g_test_add_func("/native/extensions-are-skipped", test_extensions_are_skipped);
    g_test_add_func("/native/wrong-content-is-refused", test_wrong_content_is_refused);
    return g_test_run();
}
