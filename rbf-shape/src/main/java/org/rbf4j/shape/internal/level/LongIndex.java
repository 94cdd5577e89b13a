package org.rbf4j.shape.internal.level;

import java.util.Arrays;

/** Numbers distinct keys in the order in which they come. A map of boxed keys would take five times the memory. */
public final class LongIndex {
    private long[] keys = new long[16];

    /** An open table of numbers plus one. */
    private int[] table = new int[32];

    private int size;

    public int size() {
        return size;
    }

    public long key(int number) {
        return keys[number];
    }

    /** Returns a key's number, or -1. */
    public int find(long key) {
        return table[slot(key)] - 1;
    }

    /** Returns a key's number, which is the size so far if it is new. */
    public int add(long key) {
        int slot = slot(key);
        if (table[slot] > 0) {
            return table[slot] - 1;
        }
        keys[size++] = key;
        table[slot] = size;
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            table = new int[4 * size];
            for (int number = 0; number < size; number++) {
                table[slot(keys[number])] = number + 1;
            }
        }
        return size - 1;
    }

    private int slot(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 32) & (table.length - 1);
        while (table[slot] > 0 && keys[table[slot] - 1] != key) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }
}
