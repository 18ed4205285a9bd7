//! The small edits of a regex. They are made on its tokens, so the result keeps the student's
//! shape.
//!
//! A regex of n tokens over k symbols has O(nk) edits of tokens, and O(n²) of stretches.

use std::ops::ControlFlow::{self, Continue};

use super::palette::{ANY, CLOSE, EPSILON, OPEN, OPTIONAL, PLUS, Palette, STAR, TokenId, UNION};
use crate::notation::Syntax;

/// A change to the tokens `start..end`.
#[derive(Clone, Copy)]
pub struct Edit {
    pub start: usize,
    pub end: usize,
    action: Action,
}

#[derive(Clone, Copy)]
enum Action {
    Drop,
    PutOne(TokenId),
    PutTwo(TokenId, TokenId),
    /// A symbol that may be left out: `a?` or `(a+ε)`.
    PutOptional(TokenId, Syntax),
    /// An opening bracket before the tokens, and these after them.
    Wrap(&'static [TokenId]),
    /// Gives an atom an alternative: `a` to `(a+b)`.
    Widen(TokenId),
    /// Drops the opening bracket, and this many tokens at the end.
    Unwrap(usize),
    Swap,
}

/// Calls `visit` with each edit that leaves a well-formed regex, simplest first, until it breaks.
pub fn for_each_edit<B>(
    palette: &Palette,
    regex: &[TokenId],
    visit: impl FnMut(Edit) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let mut editor = Editor {
        palette,
        regex,
        visit,
    };
    editor.change_tokens()?;
    editor.insert_tokens()?;
    editor.change_any_symbol()?;
    editor.insert_optional_symbols()?;
    editor.change_stretches()?;
    editor.swap_neighbours()?;
    editor.cut_in_two()
}

impl Edit {
    /// Whether it may close a bracket that was opened before it, and so change more than its tokens.
    pub fn may_close_early(&self) -> bool {
        matches!(
            self.action,
            Action::Swap
                | Action::PutOne(CLOSE)
                | Action::PutTwo(CLOSE, _)
                | Action::PutTwo(_, CLOSE)
        )
    }

    /// Writes the edited tokens into `new`. `fresh` makes the items that the edit brings in.
    pub fn apply<T: Copy>(&self, old: &[T], fresh: impl Fn(TokenId) -> T, new: &mut Vec<T>) {
        let inside = &old[self.start..self.end];
        new.clear();
        new.extend_from_slice(&old[..self.start]);
        match self.action {
            Action::Drop => {}
            Action::PutOne(id) => new.push(fresh(id)),
            Action::PutTwo(first, second) => new.extend([first, second].map(fresh)),
            Action::PutOptional(symbol, Syntax::Posix) => new.extend([symbol, OPTIONAL].map(fresh)),
            Action::PutOptional(symbol, Syntax::Textbook) => {
                new.extend([OPEN, symbol, UNION, EPSILON, CLOSE].map(fresh));
            }
            Action::Wrap(after) => {
                new.push(fresh(OPEN));
                new.extend_from_slice(inside);
                new.extend(after.iter().copied().map(fresh));
            }
            Action::Widen(symbol) => {
                new.push(fresh(OPEN));
                new.extend_from_slice(inside);
                new.extend([UNION, symbol, CLOSE].map(fresh));
            }
            Action::Unwrap(last) => new.extend_from_slice(&inside[1..inside.len() - last]),
            Action::Swap => new.extend(inside.iter().rev()),
        }
        new.extend_from_slice(&old[self.end..]);
    }
}

/// The tokens after a series of edits.
pub fn after_all<T: Copy>(original: &[T], edits: &[Edit], fresh: impl Fn(TokenId) -> T) -> Vec<T> {
    let mut tokens = original.to_vec();
    let mut edited = Vec::new();
    for edit in edits {
        edit.apply(&tokens, &fresh, &mut edited);
        std::mem::swap(&mut tokens, &mut edited);
    }
    tokens
}

/// Tokens with balanced brackets, which start with an operand and do not end in a union.
#[derive(Clone, Copy)]
struct Stretch {
    start: usize,
    end: usize,
    /// Counted outside its brackets, as is the union.
    operands: usize,
    has_union: bool,
}

struct Editor<'a, Visit> {
    palette: &'a Palette,
    regex: &'a [TokenId],
    visit: Visit,
}

impl<B, Visit: FnMut(Edit) -> ControlFlow<B>> Editor<'_, Visit> {
    /// Drops or replaces each token but the brackets, which go in pairs.
    fn change_tokens(&mut self) -> ControlFlow<B> {
        let palette = self.palette;
        for (place, &old) in self.regex.iter().enumerate() {
            if old.is_bracket() {
                continue;
            }
            self.drop(place, place + 1)?;
            for &new in palette.atoms.iter().chain(&palette.repeats) {
                // Nobody slips from a symbol to a union, yet that makes `011` of `0+1`.
                if new != old && (old != UNION || palette.is_repeat(new)) {
                    self.put_one(place, place + 1, new)?;
                }
            }
            // `a*` and `+a` are dropped in one edit.
            let next = self.after(place + 1);
            let is_starred_atom = old != UNION && !palette.is_repeat(old) && next == STAR;
            let is_joined_atom = old == UNION && !next.is_bracket() && next != UNION;
            if is_starred_atom || is_joined_atom {
                self.drop(place, place + 2)?;
            }
        }
        Continue(())
    }

    /// Inserts one token, `a*` or `+a` at each place.
    fn insert_tokens(&mut self) -> ControlFlow<B> {
        let palette = self.palette;
        for place in 0..=self.regex.len() {
            let previous = self.before(place);
            let next = self.after(place);
            let splits_repeat = palette.is_repeat(next);
            let repeats: &[TokenId] = if splits_repeat || previous == STAR {
                &[]
            } else {
                &palette.repeats
            };
            for &new in repeats.iter().chain(&palette.symbols) {
                // A doubled symbol was tried one place earlier, and a doubled sign is no help.
                if new != previous {
                    self.put_one(place, place, new)?;
                }
            }
            if splits_repeat {
                continue;
            }
            for &symbol in &palette.symbols {
                self.insert_two(place, symbol, STAR)?;
            }
            for &atom in &palette.atoms {
                // An ε adds nothing unless it is a whole alternative.
                if atom != EPSILON || matches!(next, CLOSE | UNION) {
                    self.insert_two(place, UNION, atom)?;
                }
            }
        }
        Continue(())
    }

    /// Inserts Σ or Σ*, and widens a symbol to Σ or by one more symbol.
    fn change_any_symbol(&mut self) -> ControlFlow<B> {
        let palette = self.palette;
        // Over one symbol, Σ is that symbol.
        if palette.symbols.len() < 2 {
            return Continue(());
        }
        for place in 0..=self.regex.len() {
            let next = self.after(place);
            if palette.is_repeat(next) {
                continue;
            }
            self.insert_two(place, ANY, STAR)?;
            self.put_one(place, place, ANY)?;
            if !palette.symbols.contains(&next) {
                continue;
            }
            self.put_one(place, place + 1, ANY)?;
            if palette.symbols.len() > 2 {
                for &symbol in palette.symbols.iter().filter(|&&symbol| symbol != next) {
                    self.offer(place, place + 1, Action::Widen(symbol))?;
                }
            }
        }
        Continue(())
    }

    /// Puts a union in the place of a token, or between two. This comes last, since it more often
    /// makes another regex than mends this one.
    fn cut_in_two(&mut self) -> ControlFlow<B> {
        for place in 0..=self.regex.len() {
            let next = self.after(place);
            if self.before(place) != UNION {
                self.put_one(place, place, UNION)?;
            }
            if !next.is_bracket() && next != UNION {
                self.put_one(place, place + 1, UNION)?;
            }
        }
        Continue(())
    }

    fn insert_optional_symbols(&mut self) -> ControlFlow<B> {
        let palette = self.palette;
        for place in 0..=self.regex.len() {
            if palette.is_repeat(self.after(place)) {
                continue;
            }
            for &symbol in &palette.symbols {
                self.offer(place, place, Action::PutOptional(symbol, palette.syntax))?;
            }
        }
        Continue(())
    }

    fn change_stretches(&mut self) -> ControlFlow<B> {
        for (start, &first) in self.regex.iter().enumerate() {
            if !self.palette.is_repeat(first) && !matches!(first, CLOSE | UNION) {
                self.change_stretches_from(start)?;
            }
        }
        Continue(())
    }

    fn change_stretches_from(&mut self, start: usize) -> ControlFlow<B> {
        let mut stretch = Stretch {
            start,
            end: start,
            operands: 0,
            has_union: false,
        };
        let mut depth = 0;
        for &last in &self.regex[start..] {
            stretch.end += 1;
            if depth == 0 {
                match last {
                    CLOSE => break,
                    UNION => stretch.has_union = true,
                    _ if self.palette.is_repeat(last) => {}
                    _ => stretch.operands += 1,
                }
            }
            match last {
                OPEN => depth += 1,
                CLOSE => depth -= 1,
                _ => {}
            }
            if depth == 0 && last != UNION {
                self.wrap(stretch)?;
                self.unwrap(stretch)?;
                self.drop_alternative(stretch)?;
                self.drop_any_symbol(stretch)?;
            }
        }
        Continue(())
    }

    /// Brackets a stretch, stars it, or makes it optional.
    fn wrap(&mut self, stretch: Stretch) -> ControlFlow<B> {
        let Stretch { start, end, .. } = stretch;
        let is_whole = self.is_whole_alternatives(stretch);
        let is_repeated = self.palette.is_repeat(self.after(end));
        // A single operand needs no brackets, and is starred by inserting a token.
        if stretch.operands > 1 {
            let brackets_matter = is_repeated || (stretch.has_union && !is_whole);
            if brackets_matter {
                self.offer(start, end, Action::Wrap(&[CLOSE]))?;
            }
            let is_bracketed = start > 0 && self.before(start) == OPEN && self.after(end) == CLOSE;
            if !is_repeated && !is_bracketed {
                self.offer(start, end, Action::Wrap(&[CLOSE, STAR]))?;
                if self.palette.repeats.contains(&PLUS) {
                    self.offer(start, end, Action::Wrap(&[CLOSE, PLUS]))?;
                }
            }
        }
        // Whole alternatives are made optional by inserting `+ε`.
        if !is_whole && !is_repeated && self.before(end) != STAR {
            let closing: &[TokenId] = match self.palette.syntax {
                Syntax::Posix => &[CLOSE, OPTIONAL],
                Syntax::Textbook => &[UNION, EPSILON, CLOSE],
            };
            self.offer(start, end, Action::Wrap(closing))?;
        }
        Continue(())
    }

    /// Turns `(x)` or `(x)*` into `x`.
    fn unwrap(&mut self, stretch: Stretch) -> ControlFlow<B> {
        let Stretch { start, end, .. } = stretch;
        if stretch.operands != 1 {
            return Continue(());
        }
        let closing_tokens = match self.regex[start..end] {
            [OPEN, .., CLOSE] => 1,
            [OPEN, .., CLOSE, _] => 2,
            _ => return Continue(()),
        };
        let is_empty = end - start == 1 + closing_tokens;
        if is_empty {
            return Continue(());
        }
        self.offer(start, end, Action::Unwrap(closing_tokens))
    }

    /// Drops a Σ or Σ* that is spelled out, as `(a+b)*` is.
    fn drop_any_symbol(&mut self, stretch: Stretch) -> ControlFlow<B> {
        let Stretch { start, end, .. } = stretch;
        let ([OPEN, inside @ .., CLOSE] | [OPEN, inside @ .., CLOSE, STAR]) =
            &self.regex[start..end]
        else {
            return Continue(());
        };
        let symbols = &self.palette.symbols;
        let is_any_symbol = inside.len() == 2 * symbols.len() - 1
            && inside.iter().skip(1).step_by(2).all(|&sign| sign == UNION)
            && symbols.iter().all(|symbol| inside.contains(symbol));
        if is_any_symbol && !self.palette.is_repeat(self.after(end)) {
            self.drop(start, end)?;
        }
        Continue(())
    }

    /// Drops one alternative, with the union after it or else the one before it.
    fn drop_alternative(&mut self, stretch: Stretch) -> ControlFlow<B> {
        let Stretch { start, end, .. } = stretch;
        if stretch.has_union || !self.is_whole_alternatives(stretch) {
            Continue(())
        } else if self.after(end) == UNION {
            self.offer(start, end + 1, Action::Drop)
        } else if self.before(start) == UNION {
            self.offer(start - 1, end, Action::Drop)
        } else {
            Continue(())
        }
    }

    fn swap_neighbours(&mut self) -> ControlFlow<B> {
        for (start, &first) in self.regex.iter().enumerate() {
            let Some(&second) = self.regex.get(start + 1) else {
                break;
            };
            let end = start + 2;
            let are_brackets = first.is_bracket() && second.is_bracket();
            if first != second
                && !are_brackets
                && self.palette.may_follow(second, first)
                && self.fits(start, end, second, first)
            {
                self.offer(start, end, Action::Swap)?;
            }
        }
        Continue(())
    }

    fn drop(&mut self, start: usize, end: usize) -> ControlFlow<B> {
        let leaves_something = end - start < self.regex.len();
        if leaves_something && self.palette.may_follow(self.before(start), self.after(end)) {
            self.offer(start, end, Action::Drop)?;
        }
        Continue(())
    }

    fn put_one(&mut self, start: usize, end: usize, new: TokenId) -> ControlFlow<B> {
        if self.fits(start, end, new, new) {
            self.offer(start, end, Action::PutOne(new))?;
        }
        Continue(())
    }

    fn insert_two(&mut self, place: usize, first: TokenId, second: TokenId) -> ControlFlow<B> {
        if self.fits(place, place, first, second) {
            self.offer(place, place, Action::PutTwo(first, second))?;
        }
        Continue(())
    }

    fn offer(&mut self, start: usize, end: usize, action: Action) -> ControlFlow<B> {
        (self.visit)(Edit { start, end, action })
    }

    /// Whether tokens that run from `first` to `last` may take the place of `start..end`.
    fn fits(&self, start: usize, end: usize, first: TokenId, last: TokenId) -> bool {
        self.palette.may_follow(self.before(start), first)
            && self.palette.may_follow(last, self.after(end))
    }

    fn is_whole_alternatives(&self, stretch: Stretch) -> bool {
        matches!(self.before(stretch.start), OPEN | UNION)
            && matches!(self.after(stretch.end), CLOSE | UNION)
    }

    /// The token before a place between tokens. The ends of the text count as brackets.
    fn before(&self, place: usize) -> TokenId {
        match place {
            0 => OPEN,
            _ => self.regex[place - 1],
        }
    }

    fn after(&self, place: usize) -> TokenId {
        self.regex.get(place).copied().unwrap_or(CLOSE)
    }
}
