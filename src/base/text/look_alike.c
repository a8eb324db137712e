#include "base/text/look_alike.h"

#include "base/text/scan.h"
#include "base/text/utf8.h"

/* Each group ends with a space: the intended character (`?` for none), then its look-alikes.
   U+0338 is the stroke that negates the symbol before it, as in a decomposed `∄`. */
static const char *const GROUPS[] = {
    [LOOK_ALIKE_NAME] = "aа eе oоο pрρ cс yу xх iі jј sѕ AАΑ BВΒ EЕΕ KКΚ MМΜ HНΗ OОΟ "
                        "PРΡ CС TТΤ XХΧ IІΙ ZΖ NΝ YΥ vν φфɸ -−–—‐ |∣│ '′’‘ *∗ ·⋅∙• ~∼ "
                        "→⟶ ↔⟷ ⇒⟹ ⇔⟺ ∧⋀Λ ∨⋁ ∈∊ϵ ∅Ø \\∖ /∕ :∶ ",
    [LOOK_ALIKE_OPERATOR] = "⊦⊢⊨⊧⊩⊪⊫⟝├┣⊣Ⱶ ⇒→⟶⟹⊃⇨⇛➔➜➝➞➡⭢⥤ ⇔↔⟷⟺≡ ∧⋀＆˄ ∨⋁˅ ¬∼￢⌐˜～ ∀Ɐꓯ ∃Ǝꓱ "
                            "*×·⋅∙∗✕＊ +＋➕ =＝꞊═ ≤⩽≦ <＜ ∣│｜ǀ ≔≝≜⩴≕ 𝗦𝐒𝑆𝑺𝖲𝘚𝙎𝚂𝕊Ｓ (（ )） [［ ]］ "
                            ";；\u037E ?≥⩾≧＞≮≯≰≱∤∄⊬⊭⇏↛⇎↮⇐⟸←≢≈−÷⊥⊻⊕\u0338 ",
    [LOOK_ALIKE_PUNCTUATION] = "'‘’ \"“”„ "};

uint32_t look_alike_get_intended(uint32_t character, LookAlikeContext context) {
  constexpr uint32_t FULL_WIDTH_OFFSET = 0xFF01 - '!';
  if (character < 0x80)
    return character;
  uint32_t narrow = character - FULL_WIDTH_OFFSET;
  if (context == LOOK_ALIKE_PUNCTUATION && narrow >= '!' && narrow <= '~')
    return is_letter(narrow) || is_digit(narrow) ? character : narrow;
  Str groups = make_str(GROUPS[context]);
  for (uint32_t offset = 0; offset < groups.length;) {
    uint32_t intended = utf8_decode_next(groups, &offset), candidate;
    while ((candidate = utf8_decode_next(groups, &offset)) != ' ')
      if (candidate == character)
        return intended == '?' ? 0 : intended;
  }
  return character;
}
