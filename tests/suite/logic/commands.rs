//! The commands that make automata, against the sequences that they should make.

use super::machine::{Machine, fibonacci, fixed_point, places, powers};
use crate::harness::Desk;

const RUNNING_SUM: &str = "{0, 1}\n0\n0 -> 0 / 0\n1 -> 1 / 1\n1\n0 -> 1 / 1\n1 -> 0 / 0\n";

fn thue_morse(n: i64) -> i64 {
    (n.count_ones() % 2).into()
}

/// The script makes `X`, which has these values.
#[track_caller]
fn makes(script: &str, places: &[i64], value: impl Fn(i64) -> i64) {
    let desk = Desk::new();
    desk.file("Transducer Library/SUM.txt", RUNNING_SUM);
    desk.decide(script, "--results out").ends(0);
    let machine = Machine::read(&desk.text("out/Word Automata Library/X.txt"));
    (0..300).for_each(|n| assert_eq!(machine.at(&[n], places), value(n), "{script} at {n}"));
}

#[test]
fn promote_gives_the_fixed_point() {
    let word = fixed_point(&[&[0, 1, 2], &[2, 2, 0], &[1, 0, 1]]);
    makes(
        r#"morphism h "0->012 1->220 2->101"; promote X h;"#,
        &powers(3),
        |n| word[n as usize],
    );
}

#[test]
fn image_applies_a_morphism_in_any_system() {
    let (rules, images) = (
        r#"morphism h "0->0[12]1 1->[-2]00";"#,
        [[0, 12, 1], [-2, 0, 0]],
    );
    let image = |letter: i64, n: i64| images[letter as usize][n as usize % 3];
    makes(&format!("{rules} image X h T;"), &powers(2), |n| {
        image(thue_morse(n / 3), n)
    });
    makes(
        &format!("{rules} reverse R T; image X h R;"),
        &powers(2),
        |n| image(thue_morse(n / 3), n),
    );
    let word = fixed_point(&[&[0, 1], &[0]]);
    makes(&format!("{rules} image X h F;"), &fibonacci(), |n| {
        image(word[n as usize / 3], n)
    });
}

#[test]
fn the_last_match_wins_in_combine_and_the_first_in_join() {
    let parts = r#"def a "n<9"; def b "Ek n=2*k";"#;
    makes(&format!("{parts} combine X a=-5 b;"), &powers(2), |n| {
        if n % 2 == 0 { 2 } else { -5 * i64::from(n < 9) }
    });
    makes(
        &format!("{parts} combine W a=7; join X W[i] T[i];"),
        &powers(2),
        |n| if n < 9 { 7 } else { thue_morse(n) },
    );
    Desk::new()
        .proves(r#"join X T[b] VTM[a]; eval "Aa,b X[a][b]=T[b] | (T[b]=@0 & X[a][b]=VTM[a])";"#);
}

#[test]
fn convert_keeps_the_values() {
    makes("convert X msd_8 T;", &powers(8), thue_morse);
    makes(
        "convert W lsd_4 T; convert X msd_8 W;",
        &powers(8),
        thue_morse,
    );
    makes(
        "convert W msd_8 T; convert X lsd_2 W;",
        &powers(2),
        thue_morse,
    );
    Desk::new()
        .proves(r#"def a "Ek n=3*k"; convert $b msd_4 $a; eval "?msd_4 An $b(n) <=> Ek n=3*k";"#);
}

#[test]
fn transduce_gives_running_sums() {
    let sum = |n: i64| (0..=n).map(thue_morse).sum::<i64>() % 2;
    makes("transduce X SUM T;", &powers(2), sum);
    makes("reverse R T; transduce X SUM R;", &powers(2), sum);
    let word = fixed_point(&[&[0, 1], &[0]]);
    makes("transduce X SUM F;", &fibonacci(), |n| {
        word[..=n as usize].iter().sum::<i64>() % 2
    });
}

#[test]
fn a_made_sequence_is_tied_to_its_source() {
    let desk = Desk::new();
    desk.file("Transducer Library/SUM.txt", RUNNING_SUM);
    desk.decide(
        r#"def a "n<9"; combine X a; morphism h "0->01 1->11"; image Y h X; transduce Z SUM Y;"#,
        "-o c.json",
    )
    .ends(0);
    let run = desk
        .check("c.json")
        .ends(0)
        .prints("$X_by_combine() means")
        .prints("$Y_by_image() means")
        .prints("$Z_by_transduce() means");
    assert_eq!(run.stdout.matches("This is TRUE.").count(), 3);
}

#[test]
fn union_and_intersect_go_by_position() {
    Desk::new().proves(
        r#"def a "x<y"; def b "q=2*p"; union u a b; intersect i a b; reverse r $u;
        eval "Ax,y ($u(x,y) <=> (x<y | y=2*x)) & ($i(x,y) <=> (x>0 & y=2*x)) & ($r(x,y) <=> $u(x,y))";"#,
    );
}

#[test]
fn regular_expressions_have_walnuts_operators() {
    let desk = Desk::new();
    for (expression, formula) in [
        (r#"msd_3 "0*[1-2]0?""#, "n=1 | n=2 | n=3 | n=6"),
        (r#"msd_3 "0* [^0] (1|())""#, "n=1 | n=2 | n=4 | n=7"),
        (r#"msd_3 "0*1+ & ~(.*111)""#, "n=1 | n=4"),
    ] {
        desk.proves(&format!(
            r#"reg r {expression}; eval "?msd_3 An $r(n) <=> ({formula})";"#
        ));
    }
    desk.proves(r#"reg r msd_12 msd2 "[0,0]*[11,1]"; eval "$r(?msd_12 11, 1)";"#);
}

#[test]
fn inf_and_test_ask_about_a_relation() {
    let run = Desk::new().decide("reg p lsd_3 \"0*10*\";\ndef few \"x+y<2\";\ninf p;\ninf few;\ntest p 4;\ntest few 9;\ndescribe $p;", "").ends(0);
    let run = run
        .prints("line 3: inf p: TRUE\n")
        .prints("line 4: inf few: FALSE\n")
        .prints("line 5: test p: 1, 3, 9, 27\n");
    run.prints("line 6: test few: (x, y) = (0, 0), (")
        .prints("line 7: describe p: 2 states, over lsd_3\n");
}

#[test]
fn ost_builds_the_system_of_a_continued_fraction() {
    let is_seventh = |n: i64| i64::from(n % 7 == 0);
    let script =
        |fraction: &str| format!(r#"ost s {fraction}; def a "?msd_s Ek n=7*k"; combine X a;"#);
    makes(
        &script("[0 3 1] [1 2]"),
        &places(&[1, 3, 4], |place| vec![2 - place as i64 % 2, 1]),
        is_seventh,
    );
    makes(&script("[0] [1]"), &fibonacci(), is_seventh);
}

#[test]
fn a_users_system_needs_no_adder_and_a_wrong_one_is_not_believed() {
    let (desk, sum) = (
        Desk::new(),
        r#"reg p msd_z "0*1000"; eval "?msd_z $p(2+3) & Ax,y x+y=y+x";"#,
    );
    desk.file(
        "Custom Bases/lsd_z.txt",
        "{0,1}\n0 1\n0 -> 0\n1 -> 1\n1 1\n0 -> 0\n",
    );
    desk.proves(sum);
    desk.file(
        "Custom Bases/msd_z_addition.txt",
        "{0,1} {0,1} {0,1}\n0 1\n0 0 0 -> 0\n0 1 1 -> 0\n1 0 1 -> 0\n",
    );
    desk.decide(sum, "")
        .ends(0)
        .prints("TRUE")
        .complains("gets 1 + 1 wrong");
}

#[test]
fn names_are_found_in_order() {
    let (desk, constant) = (Desk::new(), |value: i32| {
        format!("msd_2\n0 {value}\n* -> 0\n")
    });
    let has = |value: i32, flags: &str| {
        desk.decide(&format!(r#"eval "T[0]=@{value}";"#), flags)
            .ends(0)
            .prints("TRUE")
    };
    has(0, "");
    desk.file("Word Automata Library/T.txt", constant(1));
    has(1, "");
    desk.file("Command Files/Word Automata Library/T.txt", constant(2));
    has(2, "");
    desk.file("a/Word Automata Library/T.txt", constant(3));
    desk.file("b/Word Automata Library/T.txt", constant(4));
    has(4, "--library b --library a");
    desk.proves(r#"def f "n=1"; def g "$f(n)"; def f "$f(n-1)"; eval "$f(2) & $g(1) & ~$f(1)";"#);
}

#[test]
fn load_runs_a_file_with_macros_and_morphisms_from_the_library() {
    let desk = Desk::new();
    desk.file("Macro Library/same.txt", "%0[%1]=T[%1]\n");
    desk.file("Morphism Library/h.txt", "0 -> 01\n1 -> 10\n");
    desk.file(
        "Command Files/part.txt",
        "promote W h;\neval a \"An #same(W,n+1)\";\n",
    );
    let run = desk
        .decide(
            "load part.txt;\neval b \"W[1]=@0\";\nexit;\neval c \"\";",
            "",
        )
        .ends(0);
    run.prints("part.txt, line 2: a: TRUE\nline 2: b: FALSE\n  certificate");
}
