/* Users' own SVG artwork. */
#include "support.h"

#define SVG "<svg xmlns='http://www.w3.org/2000/svg' xmlns:x='http://www.w3.org/1999/xlink' "
#define SIZED SVG "viewBox='0 0 9 9'>"
#define NAMED "<rect id='com0-seg0' width='1' height='1'/>"

/* Lights 0.0 and 1.1. */
static Ran draw(const char *artwork, const char *glass) {
    scratch_file("art.svg", artwork);
    scratch_file("my.glass", "format 2\nartwork art.svg\nicon on 0.0 On\n");
    scratch_file("v.vec", "preset SYS EN, LCD ON, BIAS 1/3 4COM\nwrite 0 1 2\nwait 2 frames\n");
    return lcd1621("run $SCRATCH/v.vec --glass $SCRATCH/%s --svg $SCRATCH/out.svg", glass);
}

static const char *query(const char *path) {
    Ran ran = shell("xmllint --xpath \"string(%s)\" $SCRATCH/out.svg | tr -d '\\n'", path);
    cr_assert_str_empty(ran.err);
    return ran.out;
}

Test(glass_artwork, shapes_are_named_by_id_label_or_title) {
    Ran ran = draw(SVG "xmlns:i='http://www.inkscape.org/namespaces/inkscape' width='90mm' "
                       "height='30mm'><style>.k,.st0{fill:#123}</style>"
                       "<path id='com0-seg0-2' class='st0' d='M0 0h9v9z'/>"
                       "<g i:label='1.1'><text font-size='7'>a &lt; b</text></g>"
                       "<circle r='2' fill='red'> <title>seg2.com3</title></circle>"
                       "<use x:href='#com0-seg0-2' id='com1-seg5'/></svg>",
                   "my.glass");
    assert_status(ran, 0);
    assert_contains(ran.out, "\"On\"");
    cr_assert_str_eq(query("//*[@data-dot='0.0']/@style"), "fill:#123;");
    cr_assert_str_eq(query("//*[@data-dot='1.1']/@style"), "");
    cr_assert_str_eq(query("//*[@data-dot='1.1']"), "a < b");
    cr_assert_str_eq(query("//*[@data-dot='2.3']/@style"), "fill:red;opacity:.08");
    cr_assert_str_eq(query("//*[@data-dot='5.1']/@href"), "#art-com0-seg0-2");
    cr_assert_str_eq(query("count(//*[@viewBox='0 0 90 30'])"), "1");
}

Test(glass_artwork, each_title_names_its_own_shape) {
    Ran ran = draw(SIZED "<title>A meter</title><rect x='1'><title>com0-seg0</title></rect>"
                         "<rect x='2'><title>com1-seg1</title></rect></svg>",
                   "my.glass");
    assert_status(ran, 0);
    cr_assert_str_eq(query("//*[@data-dot='0.0']/@x"), "1");
    cr_assert_str_eq(query("//*[@data-dot='1.1']/@x"), "2");
}

Test(glass_artwork, its_geometry_is_kept) {
    Ran ran = draw(SVG "viewBox='-1 2 90 30' width='5' height='5'><rect id='com0-seg0' x='3' "
                       "width='4' height='1' transform='translate(1,2) rotate(-9)'/></svg>",
                   "my.glass");
    assert_status(ran, 0);
    cr_assert_str_eq(query("count(//*[@viewBox='-1 2 90 30'])"), "1");
    cr_assert_str_eq(query("//*[@data-dot='0.0']/@x"), "3");
    cr_assert_str_eq(query("//*[@data-dot='0.0']/@transform"), "translate(1,2) rotate(-9)");
}

Test(glass_artwork, paint_may_refer_to_a_gradient_within_it) {
    Ran ran = draw(SIZED "<linearGradient id='sky'/><rect fill='url(#sky)' "
                         "style='stroke: url(\"#sky\");font-size:7'><title>\n  com0-seg0\n</title>"
                         "</rect></svg>",
                   "my.glass");
    assert_status(ran, 0);
    cr_assert_str_eq(query("count(//*[@id='art-sky'])"), "1");
    cr_assert_str_eq(query("//*[@data-dot='0.0']/@style"),
                     "fill:url(#art-sky);stroke:url(#art-sky);font-size:7px;");
}

Test(glass_artwork, a_shape_takes_the_rules_of_its_own_classes) {
    Ran ran = draw(SIZED "<style>.a{fill:red} .b{fill:blue}.ab,.c{stroke:tan}</style>"
                         "<text>.c{fill:pink}</text>"
                         "<desc>.a{color:lime}</desc><rect id='com0-seg0' class='a c'/></svg>",
                   "my.glass");
    assert_status(ran, 0);
    cr_assert_str_eq(query("//*[@data-dot='0.0']/@style"), "fill:red;stroke:tan;");
}

Test(glass_artwork, artwork_alone_is_a_glass_of_icons) {
    assert_contains(draw(SIZED NAMED "<g id='com1-seg0'/></svg>", "art.svg").out,
                    "with com0-seg0\n");
}

Test(glass_artwork, no_script_and_no_outside_reference_gets_through) {
    scratch_file("EVIL.txt", "EVIL");
    Ran ran =
        draw("<?xml-stylesheet href='EVIL.css'?><!DOCTYPE svg [<!ENTITY e SYSTEM 'EVIL.txt'>]>" SVG
             "viewBox='0 0 9 9' onload='EVIL()'><script>EVIL()</script><!-- EVIL -->"
             "<style>@import url(EVIL); .a{fill:url(EVIL);stroke:u\\72l(EVIL)}</style>"
             "<image href='EVIL.png'/><foreignObject><p>EVIL</p></foreignObject>"
             "<a x:href='javascript:EVIL()'>" NAMED "</a><use href='EVIL.svg#a'/>"
             "<set attributeName='onclick' to='EVIL()'/><text>&e;</text>"
             "<rect class='a' id='\"EVIL' onclick='EVIL()' x='\"EVIL' filter='url(EVIL)' "
             "fill='URL(EVIL)' stroke='red url(EVIL)' clip-path='url( EVIL#a)' "
             "style='cursor:url(EVIL);color:image-set(EVIL);fill:\"/>EVIL'/>"
             "<linearGradient x:href='data:EVIL'/></svg>",
             "my.glass");
    assert_status(ran, 0);
    assert_lacks(file_text(scratch_path("out.svg")), "EVIL");
    cr_assert_str_eq(query("count(//*[@data-dot='0.0'])"), "1");
}

Test(glass_artwork, its_path_is_text) {
    Ran ran = lcd1621("glass %s", scratch_file("my.glass", "format 2\nartwork a\033.svg\n"));
    assert_status(ran, 2);
    assert_contains(ran.err, "my.glass:2: the artwork's path has a control character");
}

Test(glass_artwork, wrong_artwork_gets_file_line_and_cause) {
    const char *const cases[][2] = {
        {"<html/>", "art.svg:1: this is not an SVG file"},
        {SIZED "\n" NAMED "\n</g>", "art.svg:3: mismatched tag"},
        {SIZED "<rect/></svg>", "art.svg: no shape is named after a dot"},
        {SIZED "\n<rect id='com4-seg0'/></svg>", "art.svg:2: dot com4-seg0: there is no COM4"},
        {SVG ">" NAMED "</svg>", "art.svg:1: the <svg> element has no viewBox"},
        {SIZED NAMED "<g id='a'><use href='#com0-seg0'/></g><use href='#a'/></svg>", "unlink"},
        {text_of(SIZED "%s", shell("yes '<g>' | head -70").out), "nested 64 deep"},
        {text_of(SIZED "%s", shell("yes '<g/>' | head -20000").out), "at most 20000 elements"},
        {text_of(SIZED "%2100000s", ""), "at most 2 MiB"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Ran ran = draw(cases[i][0], "my.glass");
        assert_status(ran, 2);
        assert_contains(ran.err, cases[i][1]);
    }
}
