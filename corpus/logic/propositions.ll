/* Propositional logic from three axioms */

/* From P; H with P proven, proves H ⇒ P */
weaken ≔ λ{
    ↵ (●ⅰ ⇒ ●ⅱ ⇒ ●ⅰ)⁇.MP
}

/* Modus ponens under a hypothesis: from H ⇒ A ⇒ B, with H ⇒ A proven, proves H ⇒ B */
detach ≔ λ{
    ↵ (● ⇒ (●↙ ⇒ ●↘↙) ⇒ ●↙ ⇒ ●↘↘)⁇.MP.MP
}

/* From A ⇒ B; B ⇒ C proves A ⇒ C */
then ≔ λ{
    ↵ ●ⅱ; ●ⅰ↙ | weaken | detach
}

/* From A ⇒ B ⇒ C proves B ⇒ A ⇒ C */
swap ≔ λ{
    a ≔ ●↙
    b ≔ ●↘↙
    c ≔ ●↘↘
    ↵ (b ⇒ a ⇒ b)⁇; (● ⇒ (a ⇒ b) ⇒ a ⇒ c)⁇.MP | then
}

/* From H ⇒ ¬A ⇒ ¬B proves H ⇒ B ⇒ A */
turn ≔ λ{
    ↵ ●; (●↘ ⇒ ●↘↘↓ ⇒ ●↘↙↓)⁇ | then
}

identity ≔ ('p ⇒ ('p ⇒ 'p) ⇒ 'p)⁇ | detach
⊦ 'p ⇒ 'p

/* A contradiction implies anything. */
explosion ≔ (¬'p ⇒ ¬'q ⇒ ¬'p)⁇ | turn
⊦ ¬'p ⇒ 'p ⇒ 'q

/* Two negations cancel, in both directions. */
cancel ≔ (¬¬'p ⇒ ¬'p ⇒ ¬¬¬'p)⁇ | turn | detach
⊦ ¬¬'p ⇒ 'p
double ≔ ((¬¬¬'p ⇒ ¬'p) ⇒ 'p ⇒ ¬¬'p)⁇.MP
⊦ 'p ⇒ ¬¬'p

/* The other connectives are sugar, so some of their laws are proven already. */
⊦ 'p ∨¬'p
⊦ 'q ⇒ 'p ∨ 'q
explosion | swap
⊦ 'p ⇒ 'p ∨ 'q

/* Turns a proven implication round, negating both sides. */
contrapose ≔ λ{
    a ≔ ●↙
    b ≔ ●↘
    doubled ≔ (¬¬a ⇒ a)⁇; ● | then; (b ⇒ ¬¬b)⁇ | then
    ↵ (doubled ⇒ ¬b ⇒ ¬a)⁇.MP
}

left ≔ explosion['q / ¬'q] | contrapose; cancel | then
⊦ 'p ∧ 'q ⇒ 'p
right ≔ (¬'q ⇒ 'p ⇒ ¬'q)⁇ | contrapose; cancel['p / 'q] | then
⊦ 'p ∧ 'q ⇒ 'q
