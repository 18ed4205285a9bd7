//! DOT's statements, carried out as `dot` does: a node or an edge takes the defaults that hold
//! where it is first mentioned.
//!
//! ```text
//! body      = "{" { statement [";"] } "}"
//! statement = id "=" id | ("graph" | "node" | "edge") lists | end { ("->" | "--") end } [lists]
//! end       = node { "," node } | ["subgraph" [id]] body
//! node      = id [":" id [":" id]]
//! lists     = { "[" { id "=" id ["," | ";"] } "]" }
//! ```
//!
//! Recovery rules:
//! - *Spare separator.* Any number of `;` and `,` may stand between statements.
//! - *Cut short.* The last `}` may be missing, with a doubt.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::attributes::{Attributes, Owner};
use super::tokens::{Class, Token};
use crate::code::Code;
use crate::notation::{Diagnostic, Parsed, Reader, Severity};

/// Of subgraphs. The parser recurses, so this bounds its stack.
const DEEPEST: usize = 20;

pub struct Node<'k> {
    pub id: &'k Token<'k>,
    pub attributes: Attributes<'k>,
}

pub struct Edge<'k> {
    pub tail: usize,
    pub head: usize,
    pub sign: &'k str,
    pub attributes: Attributes<'k>,
}

#[derive(Default)]
pub struct Graph<'k> {
    pub nodes: Vec<Node<'k>>,
    pub edges: Vec<Edge<'k>>,
}

/// In a strict graph, a second edge between two nodes is the first one again.
pub fn parse<'k>(reader: &Reader, tokens: &'k [Token<'k>], is_strict: bool) -> Parsed<Graph<'k>> {
    let mut parser = Parser {
        reader,
        tokens,
        is_strict,
        graph: Graph::default(),
        node_numbers: FxHashMap::default(),
        edge_numbers: FxHashMap::default(),
        edges_written: 0,
        subgraphs: vec![Subgraph::default()],
        subgraph_numbers: FxHashMap::default(),
        open: Vec::new(),
    };
    parser.body(0, Defaults::default())?;
    Ok(parser.graph)
}

#[derive(Clone, Copy, Default)]
struct Defaults<'k> {
    node: Attributes<'k>,
    edge: Attributes<'k>,
}

impl Defaults<'_> {
    fn with(self, later: Self) -> Self {
        Self {
            node: self.node.with(later.node),
            edge: self.edge.with(later.edge),
        }
    }
}

/// One with a name may be opened again, and still has its nodes and defaults then.
#[derive(Default)]
struct Subgraph<'k> {
    /// Those that it set itself. They are boxed, as most subgraphs set none.
    defaults: Option<Box<Defaults<'k>>>,
    members: BTreeSet<usize>,
}

enum End {
    Nodes(Vec<usize>),
    Subgraph(usize),
}

struct Parser<'r, 'k> {
    reader: &'r Reader<'r>,
    tokens: &'k [Token<'k>],
    is_strict: bool,
    graph: Graph<'k>,
    node_numbers: FxHashMap<&'k str, usize>,
    edge_numbers: FxHashMap<(usize, usize), usize>,
    edges_written: usize,
    subgraphs: Vec<Subgraph<'k>>,
    /// By the subgraph around it, and its name.
    subgraph_numbers: FxHashMap<(usize, &'k str), usize>,
    /// The subgraphs around the next token, outermost first.
    open: Vec<usize>,
}

impl<'k> Parser<'_, 'k> {
    fn body(&mut self, subgraph: usize, inherited: Defaults<'k>) -> Parsed<()> {
        let Some(brace) = self.take("{") else {
            return Err(self.expected("`{`"));
        };
        if self.open.len() > DEEPEST {
            let span = self.reader.span(brace.written);
            return Err(Diagnostic::limit("nesting of subgraphs", DEEPEST, span));
        }
        self.open.push(subgraph);
        while self.take("}").is_none() {
            if self.tokens.is_empty() {
                let message = "this `{` is never closed, so the graph may be cut short";
                self.reader.doubt(brace.written, message);
                break;
            }
            if self.take(";").or_else(|| self.take(",")).is_none() {
                self.statement(subgraph, inherited)?;
            }
        }
        self.open.pop();
        Ok(())
    }

    fn statement(&mut self, subgraph: usize, inherited: Defaults<'k>) -> Parsed<()> {
        let mut set_here = Defaults::default();
        if self.take("node").is_some() {
            set_here.node = self.lists(Owner::Node)?;
        } else if self.take("edge").is_some() {
            set_here.edge = self.lists(Owner::Edge)?;
        } else if self.take("graph").is_some() {
            return self.lists(Owner::Graph).map(drop);
        } else if matches!(self.tokens, [_, sign, ..] if sign.class == Class::Sign("=")) {
            return self.attribute(Owner::Graph, &mut Attributes::default());
        } else {
            let local = self.subgraphs[subgraph].defaults.as_deref();
            let defaults = local.map_or(inherited, |&local| inherited.with(local));
            return self.chain(subgraph, defaults);
        }
        let local = self.subgraphs[subgraph].defaults.get_or_insert_default();
        **local = local.with(set_here);
        Ok(())
    }

    fn chain(&mut self, subgraph: usize, defaults: Defaults<'k>) -> Parsed<()> {
        let mut ends = vec![self.end(subgraph, defaults)?];
        let mut signs = Vec::new();
        while let Some(sign) = self.take("->").or_else(|| self.take("--")) {
            signs.push(sign.written);
            ends.push(self.end(subgraph, defaults)?);
        }
        if signs.is_empty() {
            return self.node_attributes(&ends[0]);
        }
        let given = self.lists(Owner::Edge)?;
        for (pair, sign) in ends.windows(2).zip(signs) {
            for (tail, head) in self.crossed(&pair[0], &pair[1], sign)? {
                self.add_edge([tail, head], sign, defaults.edge, given);
            }
        }
        Ok(())
    }

    fn node_attributes(&mut self, end: &End) -> Parsed<()> {
        let list = self.tokens.first();
        let given = self.lists(Owner::Node)?;
        match (end, list) {
            (End::Nodes(numbers), _) => {
                for &number in numbers {
                    let node = &mut self.graph.nodes[number];
                    node.attributes = node.attributes.with(given);
                }
            }
            (End::Subgraph(_), Some(list)) if list.class == Class::Sign("[") => {
                let message = "Graphviz ignores attributes after a group in braces; \
                    write the nodes as `p, q […]`";
                self.reader.doubt(list.written, message);
            }
            (End::Subgraph(_), _) => {}
        }
        Ok(())
    }

    fn end(&mut self, around: usize, defaults: Defaults<'k>) -> Parsed<End> {
        let has_keyword = self.take("subgraph").is_some();
        if has_keyword || self.is_next("{") {
            let name = self.take_id();
            let subgraph = self.subgraph(around, name);
            self.body(subgraph, defaults)?;
            return Ok(End::Subgraph(subgraph));
        }
        let mut numbers = vec![self.node(defaults.node)?];
        while matches!(self.tokens, [comma, id, ..] if comma.class == Class::Sign(",") && id.is_id())
        {
            self.take(",");
            numbers.push(self.node(defaults.node)?);
        }
        Ok(End::Nodes(numbers))
    }

    fn subgraph(&mut self, around: usize, name: Option<&'k Token<'k>>) -> usize {
        let fresh = self.subgraphs.len();
        let number = name.map_or(fresh, |name| {
            let entry = self.subgraph_numbers.entry((around, &name.value));
            *entry.or_insert(fresh)
        });
        if number == fresh {
            self.subgraphs.push(Subgraph::default());
        }
        number
    }

    fn node(&mut self, attributes: Attributes<'k>) -> Parsed<usize> {
        let id = self.take_id().ok_or_else(|| self.expected("a node"))?;
        while self.take(":").is_some() {
            self.take_id().ok_or_else(|| self.expected("a port"))?;
        }
        let fresh = self.graph.nodes.len();
        let number = *self.node_numbers.entry(&id.value).or_insert(fresh);
        if number == fresh {
            self.graph.nodes.push(Node { id, attributes });
        }
        // One node to spare, for the start arrow to come from.
        let most = self.reader.settings.limits.states;
        if number > most {
            return Err(Diagnostic::limit("states", most, None));
        }
        for &subgraph in &self.open[1..] {
            self.subgraphs[subgraph].members.insert(number);
        }
        Ok(number)
    }

    /// Every tail with every head. They are counted first, as two short lists make many pairs.
    fn crossed(&mut self, tails: &End, heads: &End, sign: &str) -> Parsed<Vec<(usize, usize)>> {
        let count = |end: &End| match end {
            End::Nodes(numbers) => numbers.len(),
            End::Subgraph(subgraph) => self.subgraphs[*subgraph].members.len(),
        };
        let pairs = count(tails).saturating_mul(count(heads));
        if pairs == 0 {
            return Ok(Vec::new());
        }
        self.edges_written = self.edges_written.saturating_add(pairs);
        let most = self.reader.settings.limits.size;
        if self.edges_written > most {
            return Err(Diagnostic::limit("arrows", most, self.reader.span(sign)));
        }
        let [tails, heads] = [tails, heads].map(|end| match end {
            End::Nodes(numbers) => numbers.clone(),
            End::Subgraph(subgraph) => self.subgraphs[*subgraph].members.iter().copied().collect(),
        });
        let from_tail = |&tail: &usize| heads.iter().map(move |&head| (tail, head));
        Ok(tails.iter().flat_map(from_tail).collect())
    }

    fn add_edge(
        &mut self,
        [tail, head]: [usize; 2],
        sign: &'k str,
        defaults: Attributes<'k>,
        given: Attributes<'k>,
    ) {
        let fresh = self.graph.edges.len();
        let number = if self.is_strict {
            *self.edge_numbers.entry((tail, head)).or_insert(fresh)
        } else {
            fresh
        };
        if let Some(edge) = self.graph.edges.get_mut(number) {
            let message = "a strict graph has one arrow from a node to another, so this arrow \
                replaces an earlier one";
            self.reader.doubt(sign, message);
            edge.attributes = edge.attributes.with(given);
            return;
        }
        self.graph.edges.push(Edge {
            tail,
            head,
            sign,
            attributes: defaults.with(given),
        });
    }

    fn lists(&mut self, owner: Owner) -> Parsed<Attributes<'k>> {
        let mut attributes = Attributes::default();
        while self.take("[").is_some() {
            while self.take("]").is_none() {
                if self.take(",").or_else(|| self.take(";")).is_none() {
                    self.attribute(owner, &mut attributes)?;
                }
            }
        }
        Ok(attributes)
    }

    fn attribute(&mut self, owner: Owner, attributes: &mut Attributes<'k>) -> Parsed<()> {
        let key = self.take_id();
        let key = key.ok_or_else(|| self.expected("an attribute or `]`"))?;
        if self.take("=").is_none() {
            let message = "this attribute has no value; if it is part of a label, put the whole \
                label in quotes";
            let error = self.reader.error(Code::Syntax, key.written, message);
            return Err(error.at(Severity::Refusal));
        }
        let value = self.take_id().ok_or_else(|| self.expected("a value"))?;
        attributes.set(self.reader, owner, key, value);
        Ok(())
    }

    fn is_next(&self, sign: &'static str) -> bool {
        matches!(self.tokens, [token, ..] if token.class == Class::Sign(sign))
    }

    fn take(&mut self, sign: &'static str) -> Option<&'k Token<'k>> {
        self.is_next(sign).then(|| self.tokens.split_off_first())?
    }

    fn take_id(&mut self) -> Option<&'k Token<'k>> {
        let is_id = self.tokens.first().is_some_and(Token::is_id);
        is_id.then(|| self.tokens.split_off_first())?
    }

    /// DOT's own punctuation in the wrong place is a slip. Anything else may be another dialect.
    fn expected(&self, what: &str) -> Diagnostic {
        let Some(token) = self.tokens.first() else {
            let message = format!("the graph ends where Graphviz expects {what}");
            return Diagnostic::error(Code::Syntax, message, None);
        };
        let message = format!("Graphviz expects {what} here");
        let error = self.reader.error(Code::Syntax, token.written, message);
        match token.class {
            Class::Sign(";" | "]" | "}" | "->") => error,
            Class::Sign(_) | Class::Id | Class::Html | Class::Foreign => {
                error.at(Severity::Refusal)
            }
        }
    }
}
