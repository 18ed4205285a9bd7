//! The words that students write around their answers. No parser has a list of its own.
//!
//! Each meaning has its words in English, Chinese, Spanish, Portuguese, German and French, in that
//! order and in lower case. Accents are optional, so a word is listed only with them.

mod matching;

pub use matching::{is_han, opening_numeral, spelled};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::VariantArray)]
pub enum Keyword {
    /// Before a problem's number.
    Problem,
    /// Before the number or letter of a part of a problem.
    Part,
    /// Before the number of a whole sheet or chapter, which is no problem's.
    Sheet,
    /// Opens the student's own work, after the restated question.
    Solution,
    /// Says that what follows is the answer itself.
    Answer,
    /// What a sentence calls the answer, as in "the expression is".
    AnswerNoun,
    /// Joins such a noun to the answer.
    Is,
    /// After the number of points that a problem is worth.
    Points,
    /// Takes back something that was written.
    Retraction,
    /// Says that the answer is more than what is shown, or something made from it.
    Change,
    /// Stands between two languages, and makes a third of them.
    Operation,
    /// Labels a line of a cover sheet.
    Cover,
    Yes,
    No,
    Or,
    /// Before a state that is eliminated. Most are stems.
    Remove,
    Start,
    Accepting,
    /// Means `Start` before a colon, but is too common a word to tell anything elsewhere.
    StartKey,
    /// The same for `Accepting`.
    AcceptingKey,
    State,
    Alphabet,
    Stack,
    /// The symbol that starts on the stack.
    Bottom,
    Transitions,
    /// Heads a machine, and says nothing about it.
    Title,
    /// Heads a part of a grammar that its rules imply, or the rules themselves.
    Variables,
    StartVariable,
    /// Before the label of an arrow or a column.
    Input,
    EmptyWord,
    EmptySet,
    /// In place of a list.
    Nothing,
    /// A label for every symbol.
    Any,
    /// Before the symbols that a label leaves out.
    Not,
    And,
    Also,
    /// Adds nothing to a sentence that names the start and accepting states.
    Filler,
    /// In place of an answer.
    Skipped,
    /// Said of a language, as are the next three.
    Empty,
    Finite,
    Infinite,
    Equal,
    /// Said of a law.
    Holds,
    /// The opposites of `Empty`, `Equal` and `Holds`.
    Nonempty,
    Unequal,
    Fails,
    /// Turns a claim into its opposite.
    Negation,
    /// Opens the reason for a claim.
    Because,
    /// Opens the sentence that a yes or a no runs on into.
    Subject,
    /// Makes a claim less than a claim.
    Hedge,
    /// Said of a word.
    Accepted,
    /// Leads up to a number, as `Is` does.
    Amounts,
    /// Before the letter of an option.
    Choice,
    /// Makes a number a bound or an estimate.
    Bound,
    /// Before a counterexample. Several may be, in this order.
    Witness,
    /// Labels words of the language. The longer ones are stems.
    Inside,
    /// The same for the other words.
    Outside,
    /// Labels the word that is pumped.
    Word,
    /// Labels how often it is pumped.
    Pump,
    /// Follow `Pump`, in place of a count.
    Up,
    Down,
    /// Between the ends of an arrow.
    To,
    /// Labels what is added to two words to tell them apart.
    Suffix,
    /// The state for the empty set.
    Dead,
    /// Stems that label the states put around an automaton before its own are eliminated.
    Frame,
    /// Stems, as are the next three, that label pairs of states.
    Equivalent,
    Apart,
    NotApart,
    Class,
    /// Keys of a Turing machine. The second is a stem.
    Blank,
    Rejecting,
    Tape,
    /// Before a page's number.
    Page,
    /// A stem, in a running head that repeats a problem's heading.
    Continued,
    /// Before the number of a figure or a table.
    Float,
}

impl Keyword {
    #[rustfmt::skip] // A row for each language.
    pub fn words(self) -> &'static [&'static str] {
        match self {
            Self::Blank => &["blank", "空白", "空格", "blanco", "branco", "leerzeichen", "blanc"],
            Self::Rejecting => &["rej", "拒绝", "rechaz", "ablehn", "verwerf"],
            Self::Tape => &["tape", "tapes", "带", "纸带", "cinta", "fita", "band", "ruban"],
            Self::Page => &["page", "第", "página", "seite"],
            Self::Continued => &["continu", "续", "fortsetzung", "suite"],
            Self::Float => &[
                "figure", "fig", "table",
                "图", "表", "圖",
                "figura", "tabla", "cuadro",
                "tabela",
                "abbildung", "abb", "tabelle",
                "tableau",
            ],
            Self::Problem => &[
                "q", "p", "question", "problem", "prob", "exercise", "ex", "task", "no", "nr",
                "题", "习题", "练习", "问题", "题目", "題", "習題", "練習", "問題", "大题",
                "ejercicio", "problema", "pregunta", "cuestión", "ej",
                "exercício", "questão", "pergunta",
                "aufgabe", "übung", "frage",
                "exercice", "problème", "exo",
            ],
            Self::Part => &[
                "part", "subproblem", "item",
                "问", "小题", "小问", "部分",
                "parte", "inciso", "apartado",
                "alínea", "letra",
                "teil", "teilaufgabe",
                "partie",
            ],
            Self::Sheet => &[
                "homework", "hw", "assignment", "problem set", "pset", "sheet", "exercise sheet",
                "worksheet", "lab", "chapter", "section", "week", "unit", "exam", "quiz",
                "作业", "作業", "章", "节", "实验",
                "tarea", "práctica", "hoja", "relación", "capítulo", "tema",
                "lista", "trabalho", "prática",
                "blatt", "übungsblatt", "aufgabenblatt", "hausaufgabe", "kapitel",
                "devoir", "td", "tp", "feuille", "chapitre",
            ],
            Self::Solution => &[
                "solution", "solutions", "sol", "soln", "my solution",
                "解", "解答",
                "solución", "resolución",
                "solução", "resolução",
                "lösung",
                "corrigé",
            ],
            Self::Answer => &[
                "answer", "ans", "final answer", "my answer", "the answer", "result",
                "答", "答案", "最终答案", "结果",
                "respuesta", "respuesta final", "resultado",
                "resposta", "resposta final",
                "antwort", "ergebnis", "endergebnis",
                "réponse", "réponse finale", "résultat",
            ],
            Self::AnswerNoun => &[
                "expression", "regex", "regexp", "grammar", "cfg",
                "表达式", "正则式", "正规式", "文法",
                "expresión", "expresión regular", "gramática",
                "expressão", "expressão regular",
                "ausdruck", "grammatik",
                "expression régulière", "expression rationnelle", "grammaire",
            ],
            Self::Is => &[
                "is", "are",
                "是", "为",
                "es", "son",
                "é", "são",
                "ist", "sind", "lautet",
                "est", "sont",
            ],
            Self::Points => &[
                "points", "point", "pts", "pt", "marks", "mark",
                "分",
                "puntos", "punto",
                "pontos", "ponto", "valores",
                "punkte", "punkt",
            ],
            Self::Retraction => &[
                "wrong", "incorrect", "mistake", "instead", "actually", "correction", "oops",
                "错误", "不对", "更正",
                "incorrecto", "incorrecta", "erróneo", "corrección",
                "errado", "errada", "correção",
                "falsch", "stattdessen", "korrektur",
                "faux", "fausse", "erreur",
            ],
            Self::Change => &[
                "complement", "swap", "flip", "invert", "also", "plus", "add", "except", "all other",
                "remaining", "loops on", "go to", "initially",
                "补集", "取反", "交换", "另外", "其余",
                "complemento", "intercambiar", "también", "añadir", "excepto",
                "complementar", "trocar", "também", "exceto",
                "komplement", "vertausche", "außerdem", "zusätzlich",
                "complémentaire", "échanger", "aussi", "sauf",
            ],
            Self::Operation => &[
                "followed by", "preceded by", "concatenated with", "minus", "without", "and also",
                "后接", "后跟", "减去",
                "seguido de", "seguida de", "menos",
                "seguido por", "seguida por",
                "gefolgt von", "ohne",
                "suivi de", "suivie de", "moins",
            ],
            Self::Cover => &[
                "name", "id", "student", "class", "course", "cs", "date", "due", "group",
                "姓名", "学号", "班级", "日期",
                "nombre", "grupo", "fecha", "dni",
                "nome", "matrícula", "turma",
                "matrikelnummer", "gruppe", "datum",
                "nom", "groupe",
            ],
            Self::Yes => &[
                "yes", "y", "true", "t",
                "是", "是的", "对", "正确", "成立",
                "sí", "verdadero", "cierto",
                "sim", "verdadeiro",
                "ja", "wahr",
                "oui", "vrai",
            ],
            Self::No => &[
                "no", "n", "false", "f",
                "否", "不", "不是", "不对", "错", "错误", "不成立",
                "falso",
                "não",
                "nein", "falsch",
                "non", "faux",
            ],
            Self::Or => &[
                "or", "union",
                "或", "或者",
                "o",
                "ou",
                "oder",
            ],
            Self::Remove => &[
                "remove", "eliminate", "remov", "elimin", "rip", "without", "delet",
                "消除", "消去", "删除", "去掉",
                "eliminar", "quitar", "suprim",
                "retirar",
                "entferne", "entfern",
                "éliminer", "supprim",
            ],
            Self::Start => &[
                "start", "initial",
                "初态", "初始状态", "开始状态", "起始状态", "始态", "初態", "初始狀態",
                "起始狀態",
                "inicial", "iniciales",
                "iniciais",
                "startzustand", "startzustände", "anfangszustand", "anfangszustände",
                "initiale", "initiaux",
            ],
            Self::Accepting => &[
                "accept", "accepting", "final",
                "终态", "终止状态", "接受状态", "接收状态", "终结状态", "结束状态",
                "最终状态", "接受态", "終態", "接受狀態", "終止狀態",
                "finales", "aceptación",
                "finais", "aceitação",
                "endzustand", "endzustände", "akzeptierend", "akzeptierende", "akzeptierender",
                "finaux", "acceptant", "acceptants",
            ],
            Self::StartKey => &[
                "init", "begin", "starting",
                "开始", "初始",
                "inicio",
                "anfang",
                "début", "départ",
            ],
            Self::AcceptingKey => &[
                "accepts", "accepted", "finals", "end",
                "接受", "终止",
                "acepta",
                "aceita",
                "ende",
            ],
            Self::State => &[
                "state", "states", "state(s)",
                "状态", "状态集", "状态集合", "狀態",
                "estado", "estados",
                "zustand", "zustände", "zustandsmenge",
                "état", "états",
            ],
            Self::Alphabet => &[
                "alphabet", "sigma", "input alphabet", "input symbols", "symbols", "inputs",
                "terminals",
                "字母表", "输入字母表", "输入符号", "终结符",
                "alfabeto", "terminales",
                "terminais",
                "eingabealphabet", "terminale",
                "terminaux",
            ],
            Self::Stack => &[
                "stack", "stack alphabet", "stack symbols", "gamma",
                "栈字母表", "栈符号",
                "pila", "alfabeto de pila",
                "pilha", "alfabeto da pilha",
                "kelleralphabet",
                "alphabet de pile",
            ],
            Self::Bottom => &[
                "bottom", "stack start", "start stack", "initial stack", "initial stack symbol",
                "start stack symbol", "stack bottom", "start symbol",
                "栈底", "栈底符号", "初始栈符号",
                "fondo", "fondo de pila",
                "fundo", "fundo da pilha",
                "kellerboden", "kellerstartsymbol",
                "fond de pile",
            ],
            Self::Transitions => &[
                "delta", "transitions", "transition", "transition function", "transition table",
                "table", "arrows", "moves",
                "转移函数", "状态转移函数", "转换函数", "转移表", "状态转移表",
                "transiciones", "función de transición", "tabla de transiciones",
                "transições", "função de transição",
                "übergänge", "übergangsfunktion",
                "fonction de transition",
            ],
            Self::Title => &[
                "dfa", "nfa", "pda", "ε-nfa", "type", "name", "automaton", "answer", "where",
                "自动机", "其中",
                "afd", "afn", "afnd", "autómata", "donde",
                "autômato", "onde",
                "dea", "nea", "automat", "wobei",
                "automate",
            ],
            Self::Variables => &[
                "variables", "nonterminals", "non-terminals", "rules", "productions",
                "变量", "变元", "非终结符", "产生式",
                "no terminales", "reglas", "producciones",
                "variáveis", "regras", "produções",
                "variablen", "nichtterminale", "regeln", "produktionen",
                "non-terminaux", "règles",
            ],
            Self::StartVariable => &[
                "start symbol", "start variable", "start nonterminal", "starting symbol",
                "starting variable", "initial symbol", "initial variable", "axiom",
                "开始符号", "起始符号", "开始符", "起始符", "开始变量", "起始变元",
                "símbolo inicial", "variable inicial", "axioma",
                "variável inicial",
                "startsymbol", "startvariable",
                "axiome", "symbole initial", "symbole de départ",
            ],
            Self::Input => &[
                "on", "with", "via", "input", "symbol",
                "输入",
                "con", "entrada", "símbolo",
                "com",
                "mit", "eingabe",
                "avec", "entrée", "symbole",
            ],
            Self::EmptyWord => &[
                "epsilon", "varepsilon", "lambda", "eps", "empty string", "empty word",
                "空串", "空字", "空字符串", "空句子", "空字串",
                "épsilon", "cadena vacía", "palabra vacía",
                "cadeia vazia", "palavra vazia",
                "leeres wort",
                "mot vide",
            ],
            Self::EmptySet => &[
                "emptyset", "empty set", "phi",
                "空集", "空集合",
                "conjunto vacío",
                "conjunto vazio",
                "leere menge",
                "ensemble vide",
            ],
            Self::Nothing => &[
                "none",
                "无", "没有",
                "ninguno",
                "nenhum",
                "keine", "keiner",
                "aucun",
            ],
            Self::Any => &[
                "any", "any symbol", "anything",
                "任意", "任意符号",
                "cualquiera", "cualquier símbolo",
                "qualquer", "qualquer símbolo",
                "beliebig", "alles",
                "tout", "tout symbole",
            ],
            Self::Not => &[
                "not", "but", "except", "other than",
                "非", "除", "除了",
                "salvo", "excepto",
                "não", "exceto",
                "nicht", "außer",
                "sauf",
            ],
            Self::And => &[
                "and",
                "和", "与", "及", "且",
                "y",
                "e",
                "und",
                "et",
            ],
            Self::Also => &[
                "also", "which", "it",
                "也", "同时",
                "también",
                "também",
                "auch",
                "aussi",
            ],
            Self::Filler => &[
                "the", "a", "an", "its", "our", "only", "lone", "single", "both", "set", "of",
                "where", "with", "here", "and where",
                "其中", "集", "集合", "唯一", "的", "既", "又",
                "el", "los", "un", "único", "conjunto", "de", "donde", "con",
                "o", "os", "um", "onde", "com",
                "der", "die", "das", "ein", "einzige", "menge", "wobei", "mit",
                "le", "les", "l", "seul", "ensemble", "des", "où", "avec",
            ],
            Self::Skipped => &[
                "skip", "skipped", "pass", "todo", "tbd", "n/a", "na", "idk", "blank", "omitted",
                "not done", "not attempted", "no idea", "no answer", "i don't know", "i do not know",
                "略", "不会", "未做",
                "no sé", "no lo sé",
                "não sei",
                "fehlt", "keine ahnung",
                "je ne sais pas",
            ],
            Self::Empty => &[
                "empty",
                "空", "为空",
                "vacío",
                "vazia", "vazio",
                "leer",
                "vide",
            ],
            Self::Finite => &[
                "finite",
                "有限", "有穷",
                "finito",
                "finita",
                "endlich",
                "fini",
            ],
            Self::Infinite => &[
                "infinite",
                "无限", "无穷",
                "infinito",
                "infinita",
                "unendlich",
                "infini",
            ],
            Self::Equal => &[
                "equal", "equivalent", "the same",
                "相等", "等价", "相同",
                "iguales",
                "iguais",
                "gleich",
                "égaux",
            ],
            Self::Holds => &[
                "holds", "hold", "valid",
                "恒成立",
                "vale", "se cumple",
                "válida",
                "gilt",
                "valide",
            ],
            Self::Nonempty => &[
                "nonempty",
                "不空",
                "nichtleer",
            ],
            Self::Unequal => &[
                "unequal", "different", "differ", "inequivalent",
                "不同", "不等",
                "distintos", "diferentes",
                "ungleich", "verschieden",
                "différents",
            ],
            Self::Fails => &[
                "fails", "invalid",
                "falla",
                "falha",
                "ungültig",
                "fausse",
            ],
            Self::Negation => &[
                "not", "non", "never", "isn't", "aren't", "doesn't", "don't", "cannot", "can't",
                "不", "非", "没有",
                "no",
                "não",
                "nicht", "kein", "keine",
                "pas",
            ],
            Self::Because => &[
                "because", "since", "as", "for example", "e.g.", "but", "so",
                "因为", "由于", "例如", "所以",
                "porque", "pues", "ya que",
                "pois",
                "weil", "denn", "da",
                "car", "parce que", "puisque",
            ],
            Self::Subject => &[
                "it", "they", "this", "the", "both", "there", "take",
                "反例",
                "el", "la",
                "die", "der",
                "le", "il",
            ],
            Self::Accepted => &["accepted", "accepts", "被接受", "aceptada", "aceita", "akzeptiert", "accepté"],
            Self::Amounts => &[
                "has", "have", "needs", "need", "exactly", "so",
                "有", "共", "需要",
                "tiene", "hay",
                "tem", "há",
                "hat", "gibt",
                "a", "exactement",
            ],
            Self::Choice => &[
                "option", "options", "choice", "choose",
                "选", "选项",
                "opción", "opciones",
                "opção", "alternativa",
                "wahl",
                "choix",
            ],
            Self::Bound => &[
                "least", "most", "than", "about", "up to", "or",
                "至少", "至多", "最多", "大约", "或",
                "menos", "más",
                "mais",
                "mindestens", "höchstens", "etwa", "oder",
                "moins", "environ",
            ],
            Self::Hedge => &[
                "if", "whether", "maybe", "perhaps", "suppose", "assume", "sure",
                "如果", "是否", "可能", "假设",
                "quizás", "supongamos",
                "talvez", "suponha",
                "wenn", "ob", "vielleicht", "angenommen",
                "peut-être", "supposons",
            ],
            Self::Witness => &[
                "counterexample", "witness", "for example", "e.g.", "take",
                "反例", "例如",
                "contraejemplo", "por ejemplo",
                "contraexemplo", "por exemplo",
                "gegenbeispiel", "zum beispiel", "z.b.",
                "contre-exemple", "par exemple",
            ],
            Self::Inside => &[
                "in", "inside", "accept", "member",
                "属于", "接受",
                "acept", "dentro", "pertenec",
                "aceit", "pertenc",
                "akzeptiert",
                "dans", "appartien",
            ],
            Self::Outside => &[
                "out", "outside", "not", "non", "reject", "nonmember",
                "不", "拒绝",
                "no", "fuera", "rechaz",
                "não", "fora", "rejeit",
                "nicht", "abgelehnt",
                "pas", "hors", "rejet",
            ],
            Self::Word => &[
                "word", "string",
                "串", "字符串", "句子",
                "palabra", "cadena",
                "palavra", "cadeia",
                "wort",
                "mot",
            ],
            Self::Pump => &[
                "pump", "count",
                "次数",
                "bombeo",
                "bombeamento",
                "pumpen",
                "pompage",
            ],
            Self::Up => &[
                "up",
                "向上",
                "arriba",
                "cima",
                "auf",
                "haut",
            ],
            Self::Down => &[
                "down",
                "向下",
                "abajo",
                "baixo",
                "ab",
                "bas",
            ],
            Self::To => &[
                "to",
                "到",
                "hacia",
                "para",
                "nach",
                "vers",
            ],
            Self::Suffix => &[
                "suffix",
                "后缀",
                "sufijo",
                "sufixo",
                "suffixe",
            ],
            Self::Dead => &[
                "dead", "trap", "sink",
                "死状态", "陷阱状态",
                "muerto", "trampa", "sumidero",
                "morto", "poço",
                "fangzustand", "senke",
                "puits",
            ],
            Self::Frame => &[
                "start", "accept", "new",
                "初态", "终态", "新",
                "nuevo",
                "novo",
                "neue",
                "nouvel",
            ],
            Self::Equivalent => &[
                "equiv", "merg", "same",
                "等价", "合并",
                "äquiv",
            ],
            Self::Apart => &[
                "dist", "mark", "inequiv", "nonequiv", "separ",
                "可区分", "标记",
                "marcad",
                "unterscheid",
                "marqu",
            ],
            Self::NotApart => &[
                "indist", "undist", "unmark",
                "未标记",
                "ununterscheid", "unmarkiert",
            ],
            Self::Class => &[
                "class",
                "类",
                "clase",
                "klasse",
            ],
        }
    }
}
