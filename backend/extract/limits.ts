/** Deeper namespaces are re-export chains, not structure that anyone browses. */
export const MAX_NAMESPACE_DEPTH = 12;

/** Modules that re-export each other as namespaces multiply without bound. The largest icon sets stay below this. */
export const MAX_SYMBOLS = 50_000;

/** A module with more exports than this is listed once, and referred to where it comes up again. */
export const MAX_REPEATED_EXPORTS = 100;

/** Once an entry point has this many symbols, even a small module is listed only once. */
export const MAX_SYMBOLS_WITH_REPEATS = 400;

/** The unexported types of a large package lead on to nearly all of its internals. */
export const MAX_REFERENCED = 600;

/** Beyond this many inherited members in an entry point, each keeps only its signature and summary. */
export const MAX_DETAILED_INHERITED = 2_500;

/** Beyond this many, each keeps only its signature: the rest would be tens of megabytes of repeats. */
export const MAX_SUMMARIZED_INHERITED = 15_000;

/** Every class of a deep hierarchy repeats its bases, so inherited members grow with the square of its size. */
export const MAX_INHERITED = 150_000;

/** The same bound for one symbol, such as a constant that holds a table of data. */
export const MAX_INHERITED_PER_SYMBOL = 3_000;

/** The fields that one page shows under its parameters. More would not fit in a page's size. */
export const MAX_FIELDS = 1_000;

/** The same bound for one object type, whose further fields are only named. */
export const MAX_FIELDS_PER_TYPE = 400;

/** The fields that one page shows under fields, properties and results. Each is also a click away, on its type's page. */
export const MAX_DETAIL_FIELDS = 300;

/** A nested type with more fields than this is a model of its own, and is read on its own page. */
export const MAX_FIELDS_PER_DETAIL = 80;

/** Of a union with more branches, only the common fields are described. */
export const MAX_BRANCHES = 16;

/** Icon names and locales come in unions of hundreds. */
export const MAX_VALUES = 40;

/** A property's type may have dozens of signatures, and each of its siblings the same ones. */
export const MAX_PROPERTY_CALLS = 3;

/** A type with more inherited members than this is a generated client, such as one with a method for each command. */
export const MANY_MEMBERS = 500;

/** In characters. An inferred type can be exponentially longer than the code that it comes from. */
export const MAX_INFERRED_LENGTH = 4_000;

/** Finding that a type is too long can take a second. After this many, long types are shortened untried. */
export const MAX_EXPLODED_TYPES = 8;

/** In characters. Type arguments that are passed down a chain of base types can double at each step. */
export const MAX_TYPE_ARGUMENT_LENGTH = 400;

/** A props type is a union of a few variants. Where unions are intersected they multiply, and the rest add nothing. */
export const MAX_PROPS_VARIANTS = 64;

/** A type that gives a component more props than this, such as all of CSS, is named and linked in place of a list. */
export const MAX_BORROWED_PROPS = 120;

/** Types that nest deeper would overflow the printer's stack. */
export const MAX_TYPE_DEPTH = 200;

/** One slip usually causes a run of errors, of which the first is the useful one. */
export const MAX_SYNTAX_ERRORS_PER_FILE = 5;

/** How often a program is made again, to add files or to drop broken declarations. */
export const MAX_PROGRAM_ROUNDS = 12;

/** More would bury the first, which are the causes. */
export const MAX_DIAGNOSTICS = 200;

/** For a whole entry point that did not fit into the time of one build. */
export const TIME_LIMIT = {
  code: "time-limit",
  message:
    "There was not enough time to describe every symbol, so some are only outlined. Add symbol=Name to get any one in full.",
};
