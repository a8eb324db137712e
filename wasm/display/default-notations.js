// Each row has names, their notation as an annotation would give it, and optionally a family of
// operators that chain without parentheses. `@` stands for the name.
//
// The parser in src/languages/jhilbert/check/notation embeds this file and reads the single-quoted
// strings from the first bracket on, so the table must stay a plain literal without comments.

export const DEFAULT_NOTATIONS = [
  ['↔ ⇔ ⟺ <->', '20 $1 @ $2'],
  ['→ ⇒ ⟹ ->', '20 right $1 @ $2'],
  ['∨ \\/', '30 left $1 @ $2'],
  ['∧ /\\', '35 left $1 @ $2'],
  ['¬ □ ◊', '40 @$1'],
  ['-.', '40 @ $1'],
  ['∀ ∃ ∃! ∄ A. E. E! E*', '40 @ $1 $2'],
  ['A.e.', '40 A. $1 e. $2 $3'],
  ['E.e.', '40 E. $1 e. $2 $3'],
  ['E!e.', '40 E! $1 e. $2 $3'],
  ['[/]', '40 [$1 / $2] $3'],
  ['= ≠ < > ≤ ≥ ≡ ≈ ≅ ∼ ∈ ∉ ⊂ ⊃ ⊆ ⊇ ⊊ ∣', '50 $1 @ $2'],
  ['=/= <_ <= >= e. e/ C_ C: ~~ ~< ~<_ Fn', '50 $1 @ $2'],
  [':-->', '50 $1 : $2 --> $3'],
  [':-1-1->', '50 $1 : $2 -1-1-> $3'],
  [':-onto->', '50 $1 : $2 -onto-> $3'],
  [':-1-1-onto->', '50 $1 : $2 -1-1-onto-> $3'],
  ['∪ ∩ u. i^i', '60 left $1 @ $2'],
  ['∖ \\ |` "', '60 $1 @ $2'],
  ['+ - −', '60 left $1 @ $2', '+'],
  ['- −', '65 @$1'],
  ['-u', '65 @ $1'],
  ['· ⋅ * × ∘ x. X. o.', '70 left $1 @ $2'],
  ['/ ÷', '70 $1 @ $2'],
  ['^ `', '80 $1 @ $2'],
  ['{|}', '{$1 | $2}'],
  ['{e.|}', '{$1 e. $2 | $3}'],
  ['{<,>|}', '{<. $1, $2 >. | $3}'],
  ['{}', '{$1}'],
  ['{,}', '{$1, $2}'],
  ['{,,}', '{$1, $2, $3}'],
  ['<,>', '<. $1, $2 >.'],
  ['value cv', '$1'],
];
