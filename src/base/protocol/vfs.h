/* The virtual filesystem. Paths use `/`, and the host has removed their `.` and inner `..`. */
#pragma once

#include "base/memory/map.h"
#include "base/text/file.h"
#include "base/text/names.h"

typedef struct {
  Names paths;
  VEC(File *) files; /* the file of path n is at n - 1 */
  /* What the current request cannot go on without. */
  File *required_file;
  Text requested_root;
  Name subject;  /* the path that the current request is about */
  Map consulted; /* from a subject and a path opened for it to the subject's version then, plus 1 */
  VEC(U32Vector) opened;     /* by subject, less 1: its paths in `consulted` */
  U32Vector shared_subjects; /* see vfs_share_subject */
  uint32_t change_count;     /* of the changes to files that the host had supplied before */
} Vfs;

/* The entry of a path, made on first mention as FILE_UNKNOWN. */
File *vfs_get_file(Vfs *vfs, Str path);

/* As file_replace, and counts the change. */
void vfs_replace_file(Vfs *vfs, File *file, FileState state, Blob *blob);

/* The entry of `relative`, which must satisfy path_is_contained, in the directory `root`. If it is
   FILE_UNKNOWN the caller must return with its work so far kept: the host is asked for the file,
   and then repeats the request. */
File *vfs_open(Vfs *vfs, Str root, Str relative);

/* Records that the subject depends on `file`, as vfs_open does. */
void vfs_consult(Vfs *vfs, const File *file);

/* Makes `file` the subject, for work that several requests share. Whatever is opened for it counts
   for each subject that has opened `file`. The caller restores `subject` afterwards. */
void vfs_share_subject(Vfs *vfs, const File *file);

/* The paths that requests about the subject, as it is now, have opened, found or not, in ascending
   order. `is_direct` leaves out the paths of shared subjects. The caller frees the result. */
U32Vector vfs_list_consulted(const Vfs *vfs, bool is_direct);

void vfs_free(Vfs *vfs);

/* Whether a path is relative and free of `..`, drive letters and backslashes. */
bool path_is_contained(Str path);

/* The path without its last segment: "" for a bare name, "/" for one at the top. */
Str path_get_directory(Str path);

/* The last segment. */
Str path_get_name(Str path);
