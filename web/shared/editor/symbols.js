// Symbols by name, as in TeX: `\to` becomes → at the next character that cannot continue a name.

import { insertBracket } from '@codemirror/autocomplete';
import { Facet } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

/** @import { CompletionContext } from '@codemirror/autocomplete' */
/** @import { EditorState } from '@codemirror/state' */

const TABLE = `
  → to rightarrow imp  ← gets leftarrow  ↔ iff leftrightarrow  ⇒ Rightarrow implies  ⇐ Leftarrow
  ⇔ Leftrightarrow  ↦ mapsto  ¬ not neg lnot  ∧ and land wedge  ∨ or lor vee  ⊻ xor  ⊤ top  ⊥ bot
  ∀ forall all  ∃ exists ex  ⊢ vdash  ⊨ models  ≡ equiv  ≠ ne neq  ≤ le leq  ≥ ge geq  ≈ approx
  ≅ cong  ∼ sim  ≔ coloneq assign  ∈ in  ∉ notin  ⊂ subset  ⊆ subseteq  ⊃ supset  ⊇ supseteq  ∪ cup  ∩ cap
  ⋃ bigcup  ⋂ bigcap  ∅ emptyset  ∖ setminus  × times  · cdot  ⋅ sdot  ∘ circ  ÷ div  − minus  ± pm  ∣ mid
  ⊕ oplus  ⊗ otimes  ⅋ parr  ⊸ multimap  √ sqrt  ∞ infty  ∑ sum  ∏ prod  □ box  ◇ diamond  ′ prime
  ⟨ langle  ⟩ rangle  ⌜ ulcorner  ⌝ urcorner  ℕ N nat  ℤ Z  ℚ Q  ℝ R  ℂ C  ℵ aleph
  α alpha  β beta  γ gamma  δ delta  ε epsilon  ζ zeta  η eta  θ theta  ι iota  κ kappa  λ lambda
  μ mu  ν nu  ξ xi  π pi  ρ rho  σ sigma  τ tau  υ upsilon  φ phi  χ chi  ψ psi  ω omega
  Γ Gamma  Δ Delta  Θ Theta  Λ Lambda  Ξ Xi  Π Pi  Σ Sigma  Φ Phi  Ψ Psi  Ω Omega
  ₀ _0  ₁ _1  ₂ _2  ₃ _3  ₄ _4  ₅ _5  ₆ _6  ₇ _7  ₈ _8  ₉ _9
  ⊦ assert  𝗦 succ S  ● arg bullet  ↶ prev  ↙ left  ↘ right  ↓ down  ⇆ distribute  ⪮ subs
  ↺ induction  ✂ cut  ⇅ match  ⁇ prove  ⛔ stop  📜 proof  ↵ return  ⤷ import  ⤶ export  ℻ print fax
  ⅰ first  ⅱ second  ⅲ third  ⅳ fourth  ⅴ fifth`;

/** From a name, without its backslash, to its symbol. */
const SYMBOLS = new Map(
  TABLE.trim()
    .split(/\s{2,}/)
    .map((entry) => entry.split(' '))
    .flatMap(([symbol, ...names]) => names.map((name) => [name, symbol])),
);

/**
 * The names that a language has its own symbols for.
 * @type {Facet<Record<string, string>>}
 */
export const ownSymbols = Facet.define();

/** @param {EditorState} state */
export const getSymbols = (state) =>
  new Map([...SYMBOLS, ...state.facet(ownSymbols).flatMap((own) => Object.entries(own))]);

/** The backslash of `/\` or `|\|` starts no name. */
const NAME_AT_END = /(?<![/|])\\([A-Za-z]*|_\d?)$/;

/** Undo brings the name back, for a text that means the backslash. */
export const symbolInput = EditorView.inputHandler.of((view, from, to, text, insert) => {
  const before = view.state.sliceDoc(Math.max(0, from - 20), from);
  const name = NAME_AT_END.exec(before)?.[1] ?? '';
  const symbol = name && getSymbols(view.state).get(name);
  if (!symbol || from !== to || !text || /^[A-Za-z]/.test(text)) return false;
  view.dispatch(insertBracket(view.state, text) ?? insert());
  view.dispatch({
    changes: { from: from - name.length - 1, to: from, insert: symbol },
    userEvent: 'input.symbol',
  });
  return true;
});

/**
 * For a plain field: the text with a symbol for each name that something follows.
 * @param {string} text
 * @param {Map<string, string>} symbols
 */
export const replaceSymbolNames = (text, symbols) =>
  text.replace(/(?<![/|])\\([A-Za-z]+|_\d)(?=[^A-Za-z])/g, (all, name) => symbols.get(name) ?? all);

/** @param {CompletionContext} context */
export function getSymbolCompletions(context) {
  const typed = context.matchBefore(NAME_AT_END);
  if (!typed) return null;
  const options = [...getSymbols(context.state)].map(([name, symbol]) => ({
    label: `\\${name}`,
    detail: symbol,
    apply: symbol,
    type: 'symbol',
  }));
  return { from: typed.from, options, validFor: /^\\([A-Za-z]*|_\d?)$/ };
}
