/* Addition is commutative, from the axioms of Peano */

/* PART 1: three rules of logic, exported so that every block below can use it. */

/* From P; H with P proven, proves H ⇒ P */
weaken ≔ λ{
    ↵ (●ⅰ ⇒ ●ⅱ ⇒ ●ⅰ)⁇.MP
}
⤶ weaken

/* Modus ponens under a hypothesis: from H ⇒ A ⇒ B, with H ⇒ A proven, proves H ⇒ B */
detach ≔ λ{
    ↵ (● ⇒ (●↙ ⇒ ●↘↙) ⇒ ●↙ ⇒ ●↘↘)⁇.MP.MP
}
⤶ detach

/* From A ⇒ B; B ⇒ C proves A ⇒ C */
then ≔ λ{
    ↵ ●ⅱ; ●ⅰ↙ | weaken | detach
}
⤶ then

/* PART 2: equality, whose laws all come from the schema that puts equals for equals. */

euclid ≔ x = z; x; y | ⪮
⊦ x = y ⇒ x = z ⇒ y = z

transitivity ≔ x = y; y; z | ⪮
⊦ y = z ⇒ x = y ⇒ x = z

symmetry ≔ {
    ⤷ euclid
    (x = x)⁇; x = y | weaken
    euclid[z / x] | detach
}
⊦ x = y ⇒ y = x

congruence ≔ {
    (𝗦x = 𝗦x)⁇; x = y | weaken
    𝗦z = 𝗦x; x; y | ⪮[z / x] | detach
}
⊦ x = y ⇒ 𝗦x = 𝗦y

/* The equations given to the next five need only be instances of proven ones. */

/* From a = b proves b = a */
flip ≔ λ{
    ↵ (● ⇒ ●↘ = ●↙)⁇.MP
}
⤶ flip

/* From a = b proves the same of their successors. */
lift ≔ λ{
    ↵ (● ⇒ 𝗦●↙ = 𝗦●↘)⁇.MP
}
⤶ lift

/* From a = b; b = c proves a = c */
join ≔ λ{
    ↵ (●ⅱ ⇒ ●ⅰ ⇒ ●ⅰ↙ = ●ⅱ↘)⁇.MP.MP
}
⤶ join

/* From H ⇒ a = b; a = c proves H ⇒ c = b */
rewrite_left ≔ λ{
    ↵ ●ⅰ; (●ⅱ ⇒ ●ⅰ↘ ⇒ ●ⅱ↘ = ●ⅰ↘↘)⁇.MP | then
}
⤶ rewrite_left

/* From H ⇒ a = b; b = c proves H ⇒ a = c */
rewrite_right ≔ λ{
    ↵ ●ⅰ; (●ⅱ ⇒ ●ⅰ↘ ⇒ ●ⅰ↘↙ = ●ⅱ↘)⁇.MP | then
}
⤶ rewrite_right

/* PART 3: induction, where every step starts by taking successors in its hypothesis. */

/* From a = b proves that it implies the same of their successors. */
assume ≔ λ{
    ↵ (● ⇒ 𝗦●↙ = 𝗦●↘)⁇
}
⤶ assume

/* From P; n proves P, given a proof for zero as well as the step. */
by_induction ≔ λ{
    ↵ ● | ↺.MP.MP[●ⅱ].MP
}
⤶ by_induction

/* The axioms say how to add on the right; two lemmas say the same for the left. */

zero_left ≔ {
    claim ≔ 0 + n = n
    claim | assume; (0 + 𝗦n = 𝗦(0 + n)).flip | rewrite_left
    claim; n | by_induction
}
⊦ 0 + n = n

successor_left ≔ {
    claim ≔ 𝗦m + n = 𝗦(m + n)

    𝗦m + 0 = 𝗦m; (m + 0 = m).lift.flip | join
    ⊦ claim[n / 0]

    claim | assume;
    (𝗦m + 𝗦n = 𝗦(𝗦m + n)).flip | rewrite_left;
    (m + 𝗦n = 𝗦(m + n)).lift.flip | rewrite_right
    ⊦ claim ⇒ claim[n / 𝗦n]

    claim; n | by_induction
}
⊦ 𝗦m + n = 𝗦(m + n)

commutativity ≔ {
    claim ≔ m + n = n + m

    m + 0 = m; (0 + m = m).flip | join
    ⊦ claim[n / 0]

    claim | assume;
    (m + 𝗦n = 𝗦(m + n)).flip | rewrite_left;
    (𝗦n + m = 𝗦(n + m)).flip | rewrite_right
    ⊦ claim ⇒ claim[n / 𝗦n]

    claim; n | by_induction
}
⊦ ∀m∀n m + n = n + m
commutativity ℻
