package org.rbf4j.experiments.table;

import com.google.common.base.CharMatcher;
import java.util.Locale;

/** What a workbook's number format says that a number is. A workbook has no other mark for a date. */
enum Shown {
    NUMBER,
    /** Only hours, minutes or seconds are shown, though the number may hold a day too. */
    TIME,
    DAY;

    /** The formats that a workbook need not spell out: Western up to 22, East Asian from 27, and Thai from 71. */
    static Shown byId(int id) {
        return switch (id) {
            case 18, 19, 20, 21, 32, 33, 45, 46, 47, 75, 76, 78, 79, 80 -> TIME;
            // These are times in some languages and days in others, so the number must tell.
            case 34, 35, 52, 53, 55, 56 -> TIME;
            case 14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 77, 81 -> DAY;
            default -> NUMBER;
        };
    }

    static Shown byCode(String code) {
        // Left out are quoted and escaped text, padding, and brackets for colours, conditions and languages.
        String letters = code.toLowerCase(Locale.ROOT)
                .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|am/pm|a/p", "")
                .replaceAll("(?<=s)]?[.,]0+", "");
        // Beside a place for a digit, letters are a unit that was left unquoted, as in 0.0 m.
        if (CharMatcher.anyOf("0#?").matchesAnyOf(letters)) {
            return NUMBER;
        }
        if (CharMatcher.anyOf("dy").matchesAnyOf(letters)) {
            return DAY;
        }
        if (CharMatcher.anyOf("hs[").matchesAnyOf(letters)) {
            return TIME;
        }
        return letters.contains("m") ? DAY : NUMBER;
    }
}
