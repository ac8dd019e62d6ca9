//! The same for Walnut's library files. The first byte says which kind of file the rest is.

#![no_main]

/// For the digits from 0 on: a folder, a file in it, and a script that reads the file.
const KINDS: [(&str, &str, &str); 8] = [
    (
        "Automata Library",
        "r.txt",
        r#"inf r; test r 3; union u r r; combine X r;"#,
    ),
    (
        "Word Automata Library",
        "W.txt",
        r#"eval "W[n]=@1"; reverse X W; convert Y lsd_4 W;"#,
    ),
    ("Morphism Library", "h.txt", "promote W h; image X h T;"),
    ("Macro Library", "m.txt", r#"eval "n=n & #m(n)";"#),
    ("Transducer Library", "M.txt", "transduce X M T;"),
    ("Custom Bases", "msd_s.txt", r#"eval "?msd_s x<3";"#),
    ("Custom Bases", "lsd_s.txt", r#"eval "?lsd_s x<y";"#),
    (
        "Custom Bases",
        "msd_s_addition.txt",
        r#"eval "?msd_s x+1=y";"#,
    ),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&kind, text)) = bytes.split_first() else {
        return;
    };
    let (folder, file, script) = KINDS[usize::from(kind) % KINDS.len()];
    let root = std::env::temp_dir().join(format!("tenet-fuzz-{}", std::process::id()));
    std::fs::create_dir_all(root.join(folder)).unwrap();
    std::fs::write(root.join(folder).join(file), text).unwrap();
    tenet_fuzz::logic::decide(script.as_bytes(), std::slice::from_ref(&root));
    std::fs::remove_dir_all(root).unwrap();
});
