package io.coincide.model;

/** Keeps users' text from acting on a terminal. */
public final class Text {
    private static final int QUOTE_LENGTH = 60;

    private Text() {}

    /** Spells out the characters that move a cursor, start an escape sequence or reorder a line. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            switch (Character.getType(c)) {
                case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                    out.append(String.format("\\u%04x", c));
                default -> out.appendCodePoint(c);
            }
        });
        return out.toString();
    }

    /** The start of a text, printable and in quotes, for a message. */
    public static String quote(String text) {
        boolean whole = text.length() <= QUOTE_LENGTH;
        return "'" + printable(whole ? text : text.substring(0, QUOTE_LENGTH) + "...") + "'";
    }
}
