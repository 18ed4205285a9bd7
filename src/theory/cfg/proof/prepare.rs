//! Bringing grammars into the shapes that the provers need.
//!
//! [`cleaned`] and [`with_factors`] lose the empty word and no other. Whoever proves something
//! about their results must therefore look at the empty word apart.

use rustc_hash::FxHashMap;

use crate::theory::budget::Cost;
use crate::theory::{Budget, Cfg, Item, Limited, Rule, Symbol};

/// What is spent on dropping ε from the rules as they were written, before they are split.
const UNSPLIT_STEPS: u64 = 200_000;

/// A body has quadratically many stretches, so a longer one is left whole.
const LONGEST_FACTORED: usize = 7;

/// Two grammars over one alphabet as one, so that a form can mix their variables.
pub struct SideBySide {
    pub grammar: Cfg,
    pub left_start: usize,
    /// The right grammar's variables are this one and all after it.
    pub right_start: usize,
}

impl SideBySide {
    pub fn new(left: &Cfg, right: &Cfg) -> Self {
        let mut grammar = left.clone();
        let right_start = grammar.embed(right);
        Self {
            grammar,
            left_start: Cfg::START,
            right_start,
        }
    }
}

/// The grammar without ε-rules, unit rules, useless variables and twins.
pub fn cleaned(grammar: &Cfg, budget: &mut Budget) -> Limited<Cfg> {
    let grammar = simplified(grammar, budget)?;
    // Whole rules make for simpler proofs, but dropping ε is exponential in a rule's length.
    let proper = match budget.capped(UNSPLIT_STEPS, |part| grammar.proper(part)) {
        Ok(proper) => proper,
        Err(_) => grammar.binarised().proper(budget)?,
    };
    proper.trimmed().inlined(budget)?.merged(budget)
}

/// Without ε-rules and unit rules too, but with a variable for each stretch of a short rule, split
/// in every way. An induction's lemmas can then speak of those stretches.
pub fn with_factors(grammar: &Cfg, budget: &mut Budget) -> Limited<Cfg> {
    let source = simplified(grammar, budget)?;
    let mut factoring = Factoring {
        grammar: source.with_rules(Vec::new()),
        pending: source.rules,
        variables: FxHashMap::default(),
    };
    while let Some(rule) = factoring.pending.pop() {
        budget.spend(Cost::of(rule.body.len()) + 200)?;
        factoring.add_splits(rule);
    }
    factoring.grammar.proper(budget)?.trimmed().merged(budget)
}

/// With a variable for each pair of variables or terminals, whose two rules are those alone. `None`
/// if there would be too many.
pub fn with_unions(cleaned: &Cfg) -> Option<Cfg> {
    const MOST_ITEMS: usize = 8;
    let mut items = Vec::from_iter((0..cleaned.variables).map(Item::Variable));
    items.extend(Symbol::all(cleaned.symbols).map(Item::Terminal));
    if items.len() > MOST_ITEMS {
        return None;
    }
    let mut grammar = cleaned.clone();
    for (index, &first) in items.iter().enumerate().take(cleaned.variables) {
        for &second in &items[index + 1..] {
            let union = grammar.add_variable();
            grammar.add_rule(union, [first]);
            grammar.add_rule(union, [second]);
        }
    }
    Some(grammar)
}

fn simplified(grammar: &Cfg, budget: &mut Budget) -> Limited<Cfg> {
    grammar.trimmed().merged(budget)?.inlined(budget)
}

struct Factoring {
    grammar: Cfg,
    /// The rules that are still to be split.
    pending: Vec<Rule>,
    /// The variable of each stretch.
    variables: FxHashMap<Vec<Item>, usize>,
}

impl Factoring {
    /// For `A → xyz`, adds `A → x [yz]` and `A → [xy] z`.
    fn add_splits(&mut self, Rule { head, body }: Rule) {
        if body.len() <= 2 || body.len() > LONGEST_FACTORED {
            self.grammar.add_rule(head, body);
            return;
        }
        for cut in 1..body.len() {
            let front = self.item_for(&body[..cut]);
            let back = self.item_for(&body[cut..]);
            self.grammar.add_rule(head, [front, back]);
        }
    }

    /// One item that derives just what the stretch does.
    fn item_for(&mut self, stretch: &[Item]) -> Item {
        if let [only] = stretch {
            return *only;
        }
        if let Some(&known) = self.variables.get(stretch) {
            return Item::Variable(known);
        }
        let head = self.grammar.add_variable();
        self.variables.insert(stretch.to_vec(), head);
        self.pending.push(Rule {
            head,
            body: stretch.to_vec(),
        });
        Item::Variable(head)
    }
}
