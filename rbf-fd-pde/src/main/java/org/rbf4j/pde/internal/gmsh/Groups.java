package org.rbf4j.pde.internal.gmsh;

import static org.rbf4j.core.internal.support.Text.badInput;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.rbf4j.core.Point;

/**
 * The physical groups of one dimension, as a user may ask for them.
 *
 * @param names for the name and then the number of each group, the name to show
 * @param shown the names to list
 * @param strays for each group that lies off the body, a place where it does
 * @param lost whether the file was saved in a way that drops all groups
 */
public record Groups(Map<String, String> names, List<String> shown, Map<String, Point> strays, boolean lost) {
    public static final Groups NONE = new Groups(Map.of(), List.of(), Map.of(), false);

    /** Returns the name to show for a group's name or number. Takes what such a group is called, for a refusal. */
    public String find(String name, String what) {
        String found = names.get(name);
        if (found == null) {
            throw badInput(
                    "No %s is named '%s'. The names are %s. %s",
                    what,
                    name,
                    new LinkedHashSet<>(names.values()),
                    lost
                            ? "No element is in any group, as happens in MSH 2.2 with -save_all "
                                    + "(Mesh.SaveAll). Mesh it again without that, or as MSH 4.1."
                            : "Only groups of the body's elements are materials, and only those of their "
                                    + "sides are boundaries.");
        }
        if (strays.containsKey(found)) {
            throw badInput(
                    "The group '%s' lies off the body near %s: it is no side of any element there. Put "
                            + "all of the body in a physical group, and join the group to it with BooleanFragments.",
                    found, strays.get(found));
        }
        return found;
    }
}
