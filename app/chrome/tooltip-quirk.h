/* A fault of GTK 4.8: a press that lands on a tooltip grabs the pointer for it, the tooltip is then
 * destroyed, and the next movement crashes the program. */
#pragma once

/* Lets the pointer through every tooltip from now on. */
void sinew_mend_tooltips(void);
