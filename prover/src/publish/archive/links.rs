//! An archive holds only some of the documents. A link to any other becomes its text.

use super::Files;

pub fn drop_dead(files: &mut Files) {
    let pages = Vec::from_iter(files.keys().filter(|path| path.ends_with(".md")).cloned());
    for page in pages {
        let text = String::from_utf8_lossy(&files[&page]);
        let is_live = |target: &str| {
            let path = target.split('#').next().unwrap_or_default();
            path.is_empty() || path.contains("://") || files.contains_key(&resolve(&page, path))
        };
        let text = unlink(&text, is_live);
        files.insert(page, text.into());
    }
}

/// The path in the archive to which a link on this page leads.
fn resolve(page: &str, link: &str) -> String {
    let mut parts = Vec::from_iter(page.split('/'));
    parts.pop();
    for part in link.split('/') {
        if part == ".." {
            parts.pop();
        } else {
            parts.push(part);
        }
    }
    parts.join("/")
}

fn unlink(mut rest: &str, is_live: impl Fn(&str) -> bool) -> String {
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once("](") {
        match (before.rsplit_once('['), after.split_once(')')) {
            (Some((before, label)), Some((target, after)))
                if is_page(target) && !is_live(target) =>
            {
                text.extend([before, label]);
                rest = after;
            }
            _ => {
                text.extend([before, "]("]);
                rest = after;
            }
        }
    }
    text + rest
}

/// Tells a link from a formula such as `T[i](x)`.
fn is_page(target: &str) -> bool {
    target.contains(['.', '/']) && !target.contains(char::is_whitespace)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_links_to_absent_files_go() {
        let page =
            "[a](b.md#x), [`c`\nd](gone.md#y), [e](#z), [f](../LICENSE), [g](../b.md), T[i](x)";
        let paths = ["docs/a.md", "docs/b.md", "LICENSE"];
        let mut files = Files::from(paths.map(|path| (path.to_owned(), page.into())));
        drop_dead(&mut files);
        let kept = "[a](b.md#x), `c`\nd, [e](#z), [f](../LICENSE), g, T[i](x)";
        assert_eq!(files["docs/a.md"], kept.as_bytes());
        assert_eq!(files["LICENSE"], page.as_bytes());
    }
}
