/* Where the program's own files are, whether it is installed or still in its build folder. */
#pragma once

/* `built` within the build folder if the program runs from there, or else `installed`. */
char *sinew_dup_data_path(const char *built, const char *installed);
