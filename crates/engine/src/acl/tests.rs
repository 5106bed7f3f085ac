use super::{Rule, RuleSet};

fn units(text: &str) -> Vec<u32> {
    text.encode_utf16().map(u32::from).collect()
}

fn rule(callers: &str, targets: &str) -> Rule {
    Rule { callers: callers.split(' ').map(units).collect(), targets: targets.split(' ').map(units).collect() }
}

#[test]
fn finds_every_match_in_order() {
    let rules = RuleSet::new(&[
        rule("$not api.*", "*"),
        rule("@system", "shop.*"),
        rule("$or x api.*", "shop.* *.refund"),
        rule("*", "shop.refun?"),
        rule("api.web", "*op.r*"),
    ]);
    let find = |caller, is_system| {
        let mut found = vec![99];
        rules.find(&units(caller), &units("shop.refund"), is_system, &mut found);
        found
    };
    assert_eq!(find("api.web", false), [2, 4]);
    assert_eq!(find("@external", true), [0, 1]);
    assert_eq!(find("@system", false), [0]);
}

#[test]
fn tries_one_rule_in_a_thousand_wherever_the_rules_differ() {
    for (callers, targets) in [
        ("*", "n#.*"),
        ("*", "*.n#"),
        ("*", "*.n#.*"),
        ("api.*", "n7.n#.*"),
        ("*", "n7.*.n#"),
        ("api.n#", "*"),
        ("*.n#", "n7.*"),
        ("api.n#", "$not x"),
    ] {
        let numbered = |list: &str, number: u32| list.replace('#', &number.to_string());
        let rules: Vec<_> = (0..1000).map(|n| rule(&numbered(callers, n), &numbered(targets, n))).collect();
        let mut tried = Vec::new();
        RuleSet::new(&rules).candidates(&units("api.n7"), &units("n7.n7.n7"), &mut tried);
        assert_eq!(tried, [7], "{callers} to {targets}");
    }
}
