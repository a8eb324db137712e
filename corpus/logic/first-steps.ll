/* First steps in the Logic Language */

/* A program builds phrases; the turnstile asserts that one is proven. */
⊦ X + 0 = X

/* A name stands for a phrase; substituting in a proven phrase proves the result. */
1 ≔ 𝗦0
2 ≔ 𝗦1
add_next ≔ X + 𝗦Y = 𝗦(X + Y)
one_more ≔ add_next[X / 1][Y / 0]
⊦ 1 + 1 = 𝗦(1 + 0)

/* An assertion finds such an instance by itself. */
⊦ 1 + 0 = 1

/* Equal numbers have the same properties: this schema proves one case of that. */
rewrite ≔ 1 + 1 = 𝗦a; a; b | ⪮
⊦ a = b ⇒ 1 + 1 = 𝗦a ⇒ 1 + 1 = 𝗦b

/* Modus ponens takes a proven left side off a proven implication, here twice. */
one_and_one ≔ rewrite[a / 1 + 0][b / 1].MP.MP
⊦ 1 + 1 = 2

/* Printing shows a phrase in full, with whether it is proven. */
one_and_one ℻
1 + 1 = 1 ℻

/* Whatever is proven of a variable holds for every number. */
⊦ ∀n(n * 0 = 0)⁇
