//! `tenet confirm` ties a certificate to a script and its library.

use crate::harness::Desk;

const SCRIPT: &str = r#"reg p msd_2 "0*10*"; morphism h "0->01 1->11"; image X h T;
def a "$p(n) & X[n]=W[n]"; convert $b msd_4 $a; convert Y lsd_4 T;
eval c "?msd_4 En $b(n) & Y[n]=@1";
eval d "?msd_z Ex x+x=4";"#;
const SEQUENCE: &str = "msd_2\n0 1\n* -> 0\n";
const SYSTEM: &str = "{0,1}\n0 1\n0 -> 0\n1 -> 1\n1 1\n0 -> 0\n";

fn desk(script: &str, sequence: &str, system: &str) -> Desk {
    let desk = Desk::new();
    desk.file("in/s.txt", script);
    desk.file("lib/Word Automata Library/W.txt", sequence);
    desk.file("lib/Custom Bases/msd_z.txt", system);
    desk
}

#[test]
fn only_the_same_script_and_library_are_confirmed() {
    let first = desk(SCRIPT, SEQUENCE, SYSTEM);
    first
        .tenet("decide in/s.txt --library lib -o c.json")
        .ends(0);
    let confirm = |script: &str, sequence: &str, system: &str| {
        let other = desk(script, sequence, system);
        other.write("c.json", first.read("c.json"));
        other.tenet("confirm c.json in/s.txt --library lib")
    };
    confirm(&format!("# A comment\n{SCRIPT}"), SEQUENCE, SYSTEM)
        .ends(0)
        .prints("Confirmed: ")
        .prints("line 5: d: TRUE");
    for (old, new, reason) in [
        ("x+x=4", "x+x=6", "its formula `d`"),
        ("0*10*", "0*11*", "its automaton `p`"),
        ("1->11", "1->10", "its formula `X_by_image`"),
        ("lsd_4 T", "lsd_4 X", "its automaton `Y`"),
        ("eval d", "eval e \"1=1\"; eval d", "no answer for `e`"),
        (
            "eval d",
            "eval c2 \"?msd_z 1=1\"; exit; eval d",
            "no answer for `c2`",
        ),
        ("eval c", "# eval c", "that the script does not"),
    ] {
        confirm(&SCRIPT.replace(old, new), SEQUENCE, SYSTEM)
            .ends(1)
            .prints("Not confirmed: ")
            .prints(reason);
    }
    confirm(SCRIPT, &SEQUENCE.replace("0 1", "0 0"), SYSTEM)
        .ends(1)
        .prints("its automaton `W`");
    confirm(SCRIPT, SEQUENCE, &format!("{SYSTEM}1 -> 2\n2 1\n0 -> 0\n"))
        .ends(1)
        .prints("its system `z`");
    first.write(
        "false.json",
        first
            .text("c.json")
            .replacen("\"truth\":true", "\"truth\":false", 1),
    );
    first
        .tenet("confirm false.json in/s.txt --library lib")
        .ends(1)
        .prints("does not verify");
}
