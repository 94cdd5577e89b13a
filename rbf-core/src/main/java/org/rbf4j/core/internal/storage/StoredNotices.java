package org.rbf4j.core.internal.storage;

import com.google.common.primitives.Ints;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.rbf4j.core.Notice;
import org.rbf4j.core.Point;
import org.rbf4j.core.internal.file.Decoder;
import org.rbf4j.core.internal.file.Encoder;
import org.rbf4j.core.internal.support.Wording;

/** Notices in a file. Each brings its wording, so it needs no catalogue to be read. */
public final class StoredNotices {
    private static final int TEXT = 0;
    private static final int INTEGER = 1;
    private static final int LONG = 2;
    private static final int REAL = 3;
    private static final int POINT = 4;
    private static final int INTEGERS = 5;

    private StoredNotices() {}

    public static void write(List<Notice> notices, Encoder out) throws IOException {
        out.integer(notices.size());
        for (Notice notice : notices) {
            out.text(notice.kind());
            out.text(notice.wording());
            for (Object fact : notice.facts().values()) {
                writeFact(fact, out);
            }
        }
    }

    private static void writeFact(Object fact, Encoder out) throws IOException {
        if (fact instanceof Number number) {
            out.integer(fact instanceof Integer ? INTEGER : fact instanceof Long ? LONG : REAL);
            out.number(number.doubleValue());
        } else if (fact instanceof Point point) {
            out.integer(POINT);
            out.numbers(point.toArray());
        } else if (fact instanceof List<?> items) {
            out.integer(INTEGERS);
            out.integers(items.stream().mapToInt(Integer.class::cast).toArray());
        } else {
            out.integer(TEXT);
            out.text(fact.toString());
        }
    }

    public static List<Notice> read(Decoder in, Notice.Severity severity) throws IOException {
        List<Notice> notices = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            String kind = in.text();
            String wording = in.text();
            Object[] facts = new Object[Wording.names(wording).size()];
            for (int i = 0; i < facts.length; i++) {
                facts[i] = readFact(in);
            }
            notices.add(Notice.of(severity, kind, wording, facts));
        }
        return List.copyOf(notices);
    }

    private static Object readFact(Decoder in) throws IOException {
        return switch (in.integer()) {
            case TEXT -> in.text();
            case INTEGER -> Integer.valueOf((int) in.number());
            case LONG -> Long.valueOf((long) in.number());
            case REAL -> Double.valueOf(in.number());
            case POINT -> Point.of(in.numbers());
            case INTEGERS -> List.copyOf(Ints.asList(in.integers()));
            default -> throw new EOFException();
        };
    }
}
