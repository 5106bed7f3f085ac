/// Rule indexes filed under literal runs of units.
pub(super) struct Trie {
    nodes: Vec<Node>,
}

#[derive(Default)]
struct Node {
    edges: Vec<(u32, u32)>,
    rules: Vec<u32>,
}

impl Default for Trie {
    fn default() -> Self {
        Self { nodes: vec![Node::default()] }
    }
}

impl Node {
    fn child(&self, unit: u32) -> Option<usize> {
        self.edges.iter().find(|edge| edge.0 == unit).map(|edge| edge.1 as usize)
    }
}

impl Trie {
    pub(super) fn is_empty(&self) -> bool {
        self.nodes.len() == 1
    }

    /// `key` is not empty.
    pub(super) fn insert<'a>(&mut self, key: impl Iterator<Item = &'a u32>, rule: u32) {
        let mut at = 0;
        for &unit in key {
            at = self.nodes[at].child(unit).unwrap_or_else(|| {
                let added = self.nodes.len();
                self.nodes[at].edges.push((unit, added as u32));
                self.nodes.push(Node::default());
                added
            });
        }
        self.nodes[at].rules.push(rule);
    }

    /// Adds the rules of every key that `text` starts with.
    pub(super) fn collect<'a>(&self, text: impl Iterator<Item = &'a u32>, found: &mut Vec<u32>) {
        let mut node = &self.nodes[0];
        for &unit in text {
            let Some(child) = node.child(unit) else { return };
            node = &self.nodes[child];
            if !node.rules.is_empty() {
                found.extend_from_slice(&node.rules);
            }
        }
    }
}
