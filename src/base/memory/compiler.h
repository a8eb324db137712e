/* Hints on inlining, which never change behaviour. One is used only where it is worth 5% of a real
   check or keeps a recursive function's frame small, and a comment there says so. */
#pragma once

#define OUT_OF_LINE __attribute__((noinline))
#define IN_LINE __attribute__((always_inline))
