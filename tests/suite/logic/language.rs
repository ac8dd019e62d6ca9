//! What formulas mean, above all where Walnut's habits could mislead.

use super::machine::{Machine, fibonacci, fixed_point, places, powers};
use crate::harness::{Desk, Run, as_people_save};
use serde_json::json;

#[test]
fn each_trap_has_its_value() {
    let rows = Vec::from_iter(include_str!("traps.tsv").lines().skip(1));
    assert_eq!(rows.len(), 15);
    for row in rows {
        let (desk, fields) = (Desk::new(), Vec::from_iter(row.split('\t')));
        let script = fields[0].replace("\\n", "\n");
        match fields[1] {
            "refused" => assert_eq!(
                desk.decide(&script, "")
                    .ends(2)
                    .complains("s.txt:1:")
                    .stdout,
                ""
            ),
            value => assert_eq!(desk.last(&script)["value"], value == "TRUE", "{row}"),
        }
    }
}

#[test]
fn habits_that_could_surprise_get_a_warning() {
    let desk = Desk::new();
    desk.file("Word Automata Library/Gap.txt", "msd_2\n0 5\n0 -> 0\n");
    for (script, warning) in [
        (r#"eval x "1=1 | 1=1 & 1=0";"#, "is read as `(a | b) & c`"),
        (
            r#"eval x "1=0 => 1=0 => 1=0";"#,
            "is read as `(a => b) => c`",
        ),
        (r#"eval x "Ay Ix x<y";"#, "Walnut counts their values too"),
        (
            r#"eval x "F[3]=@0";"#,
            "a constant written under msd_2 is read in msd_fib",
        ),
        (
            r#"eval x "?lsd_2 T[n]=@0 & n>2";"#,
            "`n` is read both as msd and as lsd",
        ),
        (
            r#"eval x "Ex,y x=1";"#,
            "`y` has a quantifier, but does not occur",
        ),
        (
            r#"eval x "Gap[1]=Gap[1]";"#,
            "`Gap` has no value at some numbers",
        ),
        (
            r#"reg r msd_2 "1"; eval x "$r(1)";"#,
            "`r` depends on padding",
        ),
        (
            r#"reg r msd_fib "0*11"; eval x "$r(n)";"#,
            "none of the words of `r` is valid",
        ),
        (r#"reg r msd_2 "[01]*";"#, "`[01]` is the one digit 1"),
        (
            r#"morphism h "0->01 1->0"; promote W h;"#,
            "the morphism is not uniform",
        ),
        (r#"eval x "1=1": so it is true"#, "is taken for a comment"),
        (r#"[strategy 1 BRZ] eval x "1=1"::"#, "has no effect"),
    ] {
        desk.decide(script, "")
            .ends(0)
            .complains("warning: Command Files/s.txt:1: ")
            .complains(warning);
    }
    let plain = r#"eval x "?msd_fib An (n=0 & F[0]=@0) | n>0";"#;
    assert_eq!(desk.decide(plain, "").ends(0).stderr, "");
}

#[test]
fn terms_follow_arithmetic() {
    let desk = Desk::new();
    desk.file(
        "Word Automata Library/S.txt",
        "msd_2\n0 1\n0 -> 0\n1 -> 1\n1 -1\n0 -> 1\n1 -> 0\n",
    );
    desk.file("Word Automata Library/Gap.txt", "msd_2\n0 5\n0 -> 0\n");
    let truths = [
        "(2-5)+5=2 & _7/2=_4 & 7/_2=_4 & 2+3*4=14 & 9-3-2=4",
        "An S[n]=1-2*T[n]",
        "An,x x=T[n]-1 <=> (T[n]=@1 & x=0)",
        "An,x x>S[n] <=> (S[n]=@-1 | x>1)",
        "An,x x+S[n]=3 <=> ((T[n]=@0 & x=2) | (T[n]=@1 & x=4))",
        "An,x x-S[n]=3 <=> ((T[n]=@0 & x=4) | (T[n]=@1 & x=2))",
        "An,x x/T[n]=x <=> T[n]=@1",
        "An T[T[n]]=T[n] & T[2*n+T[n]]=@0",
        "An T[n<3]=@1 <=> (n=1 | n=2)",
        "~(0*(0-x)=0) <=> x>0",
        "~(Ex Gap[1]=x) & ~(Gap[1]+1=0) & ~(Gap[1]!=@5) & Gap[0]=5",
        "Ex x=1 & (Ex x=2) & x<2",
        "(Ix,y x=3 & y>x) & ~(Ix,y x+y<9)",
        "(?msd_3 Ex x=5) & (?lsd_fib Ex 2*x=6)",
    ];
    for formula in truths {
        desk.proves(&format!("eval \"Ax {formula}\";"));
    }
}

#[test]
fn the_built_in_sequences_follow_their_definitions() {
    let digit = |n: i64, base: i64, wanted: i64| {
        powers(base)
            .iter()
            .filter(|&place| n / place % base == wanted)
            .count() as i64
    };
    let ones = |n: i64| i64::from(n.count_ones() % 2);
    let (fib, trib) = (
        fixed_point(&[&[0, 1], &[0]]),
        fixed_point(&[&[0, 1], &[0, 2], &[0]]),
    );
    type Values<'a> = &'a dyn Fn(i64) -> i64;
    let known: [(&str, Vec<i64>, Values); 9] = [
        ("T", powers(2), &ones),
        ("PD", powers(2), &|n| ones(n) ^ ones(n + 1)),
        ("RS", powers(2), &|n| ones(n & n >> 1)),
        ("P", powers(2), &|n| {
            (n + 1) >> ((n + 1).trailing_zeros() + 1) & 1
        }),
        ("VTM", powers(2), &|n| ones(n + 1) - ones(n) + 1),
        ("MW", powers(3), &|n| digit(n, 3, 2) % 2),
        ("CA", powers(3), &|n| i64::from(digit(n, 3, 1) == 0)),
        ("F", fibonacci(), &|n| fib[n as usize]),
        ("TR", places(&[1, 2, 4], |_| vec![1, 1, 1]), &|n| {
            trib[n as usize]
        }),
    ];
    for (name, places, value) in known {
        let desk = Desk::new();
        desk.decide(&format!("minimize X {name};"), "--results out")
            .ends(0);
        let machine = Machine::read(&desk.text("out/Word Automata Library/X.txt"));
        (0..500).for_each(|n| assert_eq!(machine.at(&[n], &places), value(n), "{name}[{n}]"));
    }
}

#[test]
fn a_bare_track_takes_the_system_of_its_variable() {
    let shift = r#"reg shift {0,1} {0,1} "([0,0]|[0,1][1,1]*[1,0])*"; def twice "Ey $shift(x,y) & $shift(y,z)";"#;
    let desk = Desk::new();
    desk.proves(&format!(
        r#"{shift} eval "Ax $shift(x,2*x) & $twice(x,4*x)";"#
    ));
    desk.proves(&format!(r#"{shift} eval "?msd_fib $shift(4,7) & ~$shift(4,8) & $twice(4,11) & Ax Ey $shift(x,y) & $twice(x,x+y)";"#));
    desk.proves(r#"reg odd {0,1} "1.*"; eval "?lsd_2 An $odd(2*n+1) & ~$odd(2*n)";"#);
}

#[test]
fn a_word_that_counts_from_1_has_no_value_at_0() {
    let desk = Desk::new();
    // The parity of the zeros at the end.
    desk.file(
        "Word Automata Library/W.txt",
        "msd_2\n0 0\n0 -> 1\n1 -> 0\n1 1\n* -> 0\n",
    );
    desk.proves(r#"eval "~(W[0]=W[0]) & An W[n+1]+PD[n]=1";"#);
}

#[test]
fn a_backquote_turns_the_automaton_and_keeps_the_numbers() {
    let desk = Desk::new();
    desk.decide(r#"def six "`(n=6)";"#, "--results out")
        .ends(0)
        .prints("n = 6\n");
    let machine = Machine::read(&desk.text("out/Result/six.txt"));
    assert_eq!(
        (machine.header.as_str(), machine.at(&[6], &powers(2))),
        ("lsd_2", 1)
    );
}

#[test]
fn answers_come_with_numbers() {
    let desk = Desk::new();
    let square = desk.last(r#"eval "Ei,n n>2 & At t<n => T[i+t]=T[i+n+t]";"#);
    let number = |name: &str| {
        square["witness"][name]
            .as_str()
            .unwrap()
            .parse::<u32>()
            .unwrap()
    };
    let (i, n) = (number("i"), number("n"));
    assert!(n > 2 && (i..i + n).all(|t| t.count_ones() % 2 == (t + n).count_ones() % 2));
    let huge = desk.last(r#"eval "?lsd_fib An n<100000000000000000000";"#);
    assert_eq!(
        huge["counterexample"],
        json!({ "n": "100000000000000000000" })
    );
    assert_eq!(
        desk.last(r#"eval "~Ex Ey x=2 & y=x+1";"#)["counterexample"],
        json!({ "x": "2", "y": "3" })
    );
    assert_eq!(
        desk.last(r#"eval "?lsd_3 x+y=1";"#)["solutions"]
            .as_array()
            .unwrap()
            .len(),
        2
    );
    let odious = "eval odious \"T[n]=@1\";\neval none \"n<n\";";
    desk.decide(odious, "")
        .prints("line 1: odious: 2 states; n = 1, 2, 4, 7, 8, 11, 13, 14, …\n")
        .prints("line 2: none: 1 state; no solution\n");
    desk.decide(odious, "--no-witnesses")
        .prints("odious: 2 states, over msd_2\n");
}

#[test]
fn a_false_formula_ends_with_1_and_is_certified() {
    let desk = Desk::new();
    let decide = |formula: &str| {
        Run::of(
            desk.command("tenet", "decide -o f.json --formula")
                .arg(formula),
        )
    };
    decide("Ei,n n>=1 & At t<=n => T[i+t]=T[i+n+t]")
        .ends(1)
        .prints("FALSE\n");
    desk.check("f.json").ends(0).prints("This is FALSE.");
    decide("Ex x>2").ends(0).prints("TRUE; witness: x = 3\n");
    desk.write("s.txt", r#"eval "Ex x>2";"#);
    desk.tenet("confirm f.json s.txt").ends(0);
    decide("x>2").ends(0).prints("x = 3, 4,");
    decide("x>>2")
        .ends(2)
        .complains("--formula:1:3: expected a term");
}

#[test]
fn files_as_people_save_them_give_one_statement() {
    let script = "# é\nmacro m \"W[%0]=\n@1\";\ndef a \"?msd_2\nEi #m(i+n) &\n// why\n$r(i)\": # more\neval b \"An $a(n)\"::\n";
    let (sequence, relation) = (
        "# é\nmsd_2\n0 0\n0 -> 0\n1 -> 1\n1 1\n0 -> 1\n1 -> 0\n",
        "{0, 1}\n7 1\n* -> 7\n",
    );
    let digest = |script: &[u8], sequence: &[u8], relation: &[u8]| {
        let desk = Desk::new();
        desk.file("in/s.txt", script);
        desk.file("Word Automata Library/W.txt", sequence);
        desk.file("Automata Library/r.txt", relation);
        desk.tenet("decide in/s.txt --json").ends(0).json()["statement_sha256"]
            .as_str()
            .unwrap()
            .to_owned()
    };
    let clean = digest(script.as_bytes(), sequence.as_bytes(), relation.as_bytes());
    let saved = [script, sequence, relation].map(|text| {
        [
            as_people_save(text),
            vec![text.replace(' ', "\u{A0}").into()],
        ]
        .concat()
    });
    for (way, script) in saved[0].iter().enumerate() {
        assert_eq!(
            digest(script, &saved[1][way], &saved[2][way]),
            clean,
            "{way}"
        );
    }
}
