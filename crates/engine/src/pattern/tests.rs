use super::{Dfa, Pattern, USES_BEFORE_TABLE, backtrack, translate};
use crate::budget;

#[test]
fn the_automaton_the_table_and_the_backtracker_agree() {
    let sources = [
        r"^\w+\b.$",
        r"a\B",
        r"^(a|é)*?\s{1,2}$",
        r"[^]\D",
        "[]|^$",
        r"^(?:a*)*\p{Ll}",
        r"[^\ud800-\udfff]$",
        "",
        "$",
        r"\b",
        r"\B",
        "a1",
        "^.{2}$",
    ];
    let letters = ["", "a", "é", "1", " ", "\n", "\u{2028}", "😀"];
    for source in sources {
        let pattern = Pattern::new(source).unwrap();
        let automaton = regex::Regex::new(&translate(source).unwrap()).unwrap();
        let table = Dfa::new(&translate(source).unwrap());
        assert!(table.is_some() || source.contains(r"\B") || source.contains(r"\p"), "{source}");
        for text in (0..512).map(|n| [letters[n % 8], letters[n / 8 % 8], letters[n / 64]].concat()) {
            let found = backtrack::search(&pattern.program, &text, &mut 10_000);
            assert_eq!(found, Some(automaton.is_match(&text)), "{source} on {text:?}");
            assert!(table.as_ref().is_none_or(|table| Some(table.is_match(&text)) == found), "{source} on {text:?}");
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

#[test]
fn a_table_is_built_for_a_pattern_in_regular_use_unless_it_is_large() {
    for (source, small) in [("^a+$", true), ("a[ab]{30}$|^a$", false)] {
        let pattern = Pattern::new(source).unwrap();
        assert!((0..USES_BEFORE_TABLE + 2).all(|_| pattern.is_match("a") == Some(true)));
        assert_eq!(pattern.table.get().map(Option::is_some), Some(small));
        assert_eq!(pattern.is_match("b"), Some(false));
    }
}
