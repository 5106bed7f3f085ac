use super::{Pattern, backtrack, translate};
use crate::budget;

#[test]
fn the_automaton_and_the_backtracker_agree() {
    let sources =
        [r"^\w+\b.$", r"a\B", r"^(a|é)*?\s{1,2}$", r"[^]\D", "[]|^$", r"^(?:a*)*\p{Ll}", r"[^\ud800-\udfff]$"];
    let letters = ["", "a", "é", "1", " ", "\n", "\u{2028}", "😀"];
    for source in sources {
        let pattern = Pattern::new(source).unwrap();
        let automaton = regex::Regex::new(&translate(source).unwrap()).unwrap();
        for text in (0..512).map(|n| [letters[n % 8], letters[n / 8 % 8], letters[n / 64]].concat()) {
            let found = backtrack::search(&pattern.program, &text, &mut 10_000);
            assert_eq!(found, Some(automaton.is_match(&text)), "{source} on {text:?}");
        }
    }
}

#[test]
fn an_automaton_is_built_only_when_backtracking_is_slow() {
    let pattern = Pattern::new(r"^([a-zA-Z0-9]+\s?)*$").unwrap();
    assert_eq!(pattern.is_match("plain words"), Some(true));
    assert!(pattern.automaton.get().is_none());
    assert_eq!(pattern.is_match(&format!("{}!", "a".repeat(10_000))), Some(false));
    assert!(matches!(pattern.automaton.get(), Some(Some(_))));
}

#[test]
fn patterns_without_an_automaton_stop_at_the_budget() {
    for source in [r"^(a+)+\1$", "^(?=(a|a)*$)", "(?:(?:){1000000}){1000000}(?=b)", "(?:(?:a?){9999}){9999}b"] {
        let pattern = Pattern::new(source).unwrap();
        let text = format!("{}!", "a".repeat(80));
        assert_eq!(budget::limited(1, text.len(), || pattern.is_match(&text)), Some(None), "{source}");
    }
}

#[test]
fn deep_nesting_is_refused() {
    assert_eq!(Pattern::new(&"(".repeat(100_000)).err(), Some("nests groups too deeply"));
}
