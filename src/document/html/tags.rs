//! The elements that are known, by what they do.

#[derive(Clone, Copy, PartialEq)]
pub enum Tag {
    /// Is not shown, and holds no work.
    Unseen,
    /// Only affects looks.
    Inline,
    /// Starts and ends a paragraph.
    Block,
    Heading(u8),
    Preformatted,
    Code,
    List,
    Item,
    Table,
    Break,
    Raised,
    Lowered,
    Struck,
    Image,
    Drawing,
    Math,
    Input,
    /// Shows something that is not in the page.
    Foreign,
    Unknown,
}

impl Tag {
    /// `name` is in lower case.
    pub fn named(name: &str) -> Self {
        match name {
            "title" | "style" | "script" | "meta" | "link" | "base" | "template" | "noscript"
            | "xml" | "col" | "colgroup" | "wbr" | "source" | "track" | "param" | "area"
            | "map" | "rp" | "rt" | "button" | "datalist" | "nav" => Self::Unseen,
            "a" | "b" | "i" | "u" | "em" | "strong" | "span" | "font" | "small" | "big"
            | "mark" | "ins" | "abbr" | "acronym" | "cite" | "dfn" | "var" | "tt" | "kbd"
            | "samp" | "q" | "label" | "nobr" | "bdi" | "bdo" | "time" | "data" | "ruby"
            | "picture" | "output" => Self::Inline,
            // All that belongs in a `head` is unseen by itself, so one that is left open hides nothing.
            "html" | "head" | "body" | "p" | "div" | "section" | "article" | "main" | "header"
            | "footer" | "aside" | "blockquote" | "center" | "address" | "figure"
            | "figcaption" | "details" | "summary" | "form" | "fieldset" | "legend" | "dl"
            | "dt" | "dd" | "hr" | "hgroup" | "caption" | "thead" | "tbody" | "tfoot" | "tr"
            | "td" | "th" | "option" => Self::Block,
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => Self::Heading(name.as_bytes()[1] - b'0'),
            "pre" | "textarea" | "xmp" => Self::Preformatted,
            "code" => Self::Code,
            "ol" | "ul" | "menu" => Self::List,
            "li" => Self::Item,
            "table" => Self::Table,
            "br" => Self::Break,
            "sup" => Self::Raised,
            "sub" => Self::Lowered,
            "s" | "del" | "strike" => Self::Struck,
            "img" => Self::Image,
            "svg" | "canvas" => Self::Drawing,
            "math" | "mjx-container" => Self::Math,
            "input" => Self::Input,
            "iframe" | "frame" | "object" | "embed" | "video" | "audio" | "select" => Self::Foreign,
            _ if name.starts_with("v:") => Self::Drawing,
            // Office's paragraph marks, content controls and smart tags, and pasted Google Docs.
            _ if ["o:", "w:", "st1:", "google-sheets-"]
                .iter()
                .any(|prefix| name.starts_with(prefix)) =>
            {
                Self::Inline
            }
            _ => Self::Unknown,
        }
    }

    pub fn is_block(self) -> bool {
        matches!(
            self,
            Self::Block
                | Self::Heading(_)
                | Self::Preformatted
                | Self::List
                | Self::Item
                | Self::Table
        )
    }
}

/// Whether the element never has an end tag.
pub fn is_void(name: &str) -> bool {
    matches!(
        name,
        "br" | "hr"
            | "img"
            | "input"
            | "meta"
            | "link"
            | "base"
            | "col"
            | "wbr"
            | "source"
            | "track"
            | "param"
            | "area"
            | "embed"
            | "frame"
    )
}
