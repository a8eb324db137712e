/* Runs the fuzz harness once on each file that is named, without runFuzzTarget. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static bool run_file(const char *path) {
  FILE *file = fopen(path, "rb");
  if (!file)
    return false;
  long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
  uint8_t *bytes = length < 0 ? nullptr : malloc(length > 0 ? (size_t)length : 1);
  bool is_read = bytes && fseek(file, 0, SEEK_SET) == 0 &&
                 fread(bytes, 1, (size_t)length, file) == (size_t)length;
  fclose(file);
  if (is_read)
    LLVMFuzzerTestOneInput(bytes, (size_t)length);
  free(bytes);
  return is_read;
}

int main(int argument_count, char **arguments) {
  for (int i = 1; i < argument_count; i++) {
    fprintf(stderr, "running %s\n", arguments[i]);
    if (!run_file(arguments[i])) {
      perror(arguments[i]);
      return EXIT_FAILURE;
    }
  }
  return EXIT_SUCCESS;
}
