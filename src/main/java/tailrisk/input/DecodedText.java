package tailrisk.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** A file's text, with every line end as a line feed. */
public record DecodedText(String text, Charset encoding) {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** Decodes in the stated encoding, else in the one that the bytes mark, else as UTF-8. Nothing is replaced. */
    public static Optional<DecodedText> of(InputFile file, Optional<Charset> stated, String remedy, Problems problems) {
        byte[] bytes = file.content();
        Charset encoding = stated.orElseGet(() -> detect(bytes));
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        boolean failed = encoding.newDecoder()
                .decode(ByteBuffer.wrap(bytes), chars, true)
                .isError();
        String text = chars.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
        if (text.indexOf('\0') >= 0) {
            problems.error(Location.of(file.display()), "this is not a text file. Save a workbook as CSV first");
            return Optional.empty();
        }
        if (failed) {
            int line = 1 + (int) text.chars().filter(c -> c == '\n').count();
            String column = String.valueOf(text.length() - text.lastIndexOf('\n'));
            problems.error(new Location(file.display(), line, column), "the text is not " + encoding + ". " + remedy);
            return Optional.empty();
        }
        return Optional.of(new DecodedText(text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text, encoding));
    }

    /** UTF-16 shows in its mark or, without one, in the zero half of a first character that is ASCII. */
    private static Charset detect(byte[] bytes) {
        if (bytes.length >= 2) {
            for (Charset wide : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
                String first = new String(bytes, 0, 2, wide);
                if (first.equals(BYTE_ORDER_MARK) || first.charAt(0) < 128) {
                    return wide;
                }
            }
        }
        return StandardCharsets.UTF_8;
    }
}
