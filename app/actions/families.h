/* Every family of commands, in the order in which they appear within their menus. This list is
 * included with more than one meaning of FAMILY. */
FAMILY(file)
FAMILY(edit)
FAMILY(select)
FAMILY(change)
FAMILY(nudge)
FAMILY(insert)
FAMILY(tool)
FAMILY(view)
FAMILY(appearance)
FAMILY(residual)
FAMILY(play)
FAMILY(help)
