package tailrisk.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file's text, with every line end as a line feed.
 *
 * @param isGuessed whether nothing but its not being UTF-8 speaks for the encoding
 */
public record DecodedText(String text, Charset encoding, boolean isGuessed) {
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final char UNDECODABLE = '\uFFFD';

    /**
     * What other code pages look like as Windows-1252: a long run of accented letters, as Cyrillic, Greek and Asian text
     * give; a symbol within a word, as Polish and DOS text give; or a capital with a caron within one, as old Mac text gives.
     */
    private static final Pattern GARBLED =
            Pattern.compile("[\u0080-\u009F\u00A1-\u00AA\u00AC-\u00B6\u00B8-\u00BA\u00BC-\u017F]{4,}"
                    + "|\\p{L}{1,20}[\u00A5\u00AF\u00B1\u00B3\u00B6\u00B9\u00BC\u00BE\u00BF\u0192\u201A\u201E\u2020\u2021\u2030]\\p{Ll}{1,20}"
                    + "|\\p{L}{1,20}[\u0160\u0178\u017D]\\p{Ll}{1,20}");

    /** What old DOS programs end a file with. */
    private static final String END_OF_FILE = "\u001A";

    /** @deprecated say whether the encoding was guessed */
    @Deprecated
    public DecodedText(String text, Charset encoding) {
        this(text, encoding, false);
    }

    /** Decodes in the stated encoding, else in the one that the bytes mark, else as UTF-8 or Windows-1252. Nothing is replaced. */
    public static Optional<DecodedText> of(InputFile file, Optional<Charset> stated, String remedy, Problems problems) {
        byte[] bytes = file.content();
        Charset encoding = stated.orElseGet(() -> detect(bytes));
        String text = new String(bytes, encoding);
        // Any sound character beyond ASCII shows a damaged UTF-8 file, and not another encoding.
        boolean isGuessed = stated.isEmpty()
                && encoding.equals(StandardCharsets.UTF_8)
                && text.indexOf(UNDECODABLE) >= 0
                && text.chars().allMatch(c -> c < 128 || c == UNDECODABLE)
                && soundStart(bytes, encoding).isPresent();
        if (isGuessed) {
            encoding = Charset.forName("windows-1252");
            text = new String(bytes, encoding);
            Matcher garbled = GARBLED.matcher(text);
            if (garbled.find()) {
                problems.error(
                        placeAfter(withLineFeeds(text.substring(0, garbled.start())), file),
                        "the text is not UTF-8, and as windows-1252 it would read " + Problems.quote(garbled.group())
                                + ". " + remedy + ". If that reading is right, name windows-1252");
                return Optional.empty();
            }
        }
        if (text.indexOf('\0') >= 0) {
            problems.error(
                    Location.of(file.display()),
                    "this is not a text file. Save a workbook as .xlsx, without a password, or as CSV");
            return Optional.empty();
        }
        Optional<String> sound = text.indexOf(UNDECODABLE) < 0
                ? Optional.empty()
                : soundStart(bytes, encoding).map(DecodedText::withLineFeeds);
        if (sound.isPresent()) {

            problems.error(
                    placeAfter(sound.get(), file),
                    "the text is not " + (isGuessed ? "UTF-8 or " : "") + encoding + ". " + remedy);
            return Optional.empty();
        }
        return Optional.of(new DecodedText(
                withLineFeeds(text.substring(
                        text.startsWith(BYTE_ORDER_MARK) ? 1 : 0,
                        text.length() - (text.endsWith(END_OF_FILE) ? 1 : 0))),
                encoding,
                isGuessed));
    }

    private static Location placeAfter(String start, InputFile file) {
        return new Location(
                file.display(),
                1 + (int) start.chars().filter(c -> c == '\n').count(),
                String.valueOf(start.length() - start.lastIndexOf('\n')));
    }

    /** The text before the first bytes that cannot be decoded, if there are any. */
    private static Optional<String> soundStart(byte[] bytes, Charset encoding) {
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        return encoding.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError()
                ? Optional.of(chars.flip().toString())
                : Optional.empty();
    }

    private static String withLineFeeds(String text) {
        return text.replace("\r\n", "\n").replace('\r', '\n');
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
