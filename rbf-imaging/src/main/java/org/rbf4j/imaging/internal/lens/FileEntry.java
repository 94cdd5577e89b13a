package org.rbf4j.imaging.internal.lens;

import static com.google.common.base.Preconditions.checkArgument;
import static org.rbf4j.core.internal.support.Text.format;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.rbf4j.core.internal.support.Encodings;
import org.rbf4j.core.internal.support.Text;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * A calibration file as a tree of names and words, whether it is XML, JSON or YAML. No object is built from it, and
 * nothing that it refers to is fetched.
 *
 * @param words the scalars directly under this name, with lists flattened
 */
public record FileEntry(String name, List<String> words, List<FileEntry> children) {
    private static final int LARGEST_FILE = 3_000_000;
    private static final int DEEPEST = 8;

    /** OpenCV begins binary data with this many bytes of text, such as "1d" for doubles. */
    private static final int BINARY_HEADER = 24;

    /** A string of JSON, in which slashes begin no comment, or else a comment. */
    private static final Pattern STRING_OR_COMMENT =
            Pattern.compile("(\"(?:[^\"\\\\]++|\\\\.)*+\")|//[^\n]*+|/\\*.*?\\*/", Pattern.DOTALL);

    static FileEntry read(Path file) throws IOException {
        checkArgument(
                !Files.isDirectory(file) && Files.size(file) <= LARGEST_FILE,
                "%s is not a calibration file of up to 3 MB.",
                file);
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = CharStreams.toString(Encodings.open(in, file.toString())).replace("\uFEFF", "");
        }
        boolean xml = text.strip().startsWith("<");
        boolean json = text.strip().startsWith("{") || text.strip().startsWith("/");
        try {
            return xml
                    ? of(parseXml(text.strip()), 0)
                    : of("", parseYaml(json ? withoutComments(text) : text, file), 0, new int[1]);
        } catch (YAMLException | SAXException e) {
            throw new IllegalArgumentException(
                    format("%s is not valid %s: %s", file, xml ? "XML" : json ? "JSON" : "YAML", problem(e)), e);
        }
    }

    /** YAML's own message quotes the file over several lines. */
    private static @Nullable String problem(Exception e) {
        return e instanceof MarkedYAMLException marked && marked.getProblemMark() != null
                ? marked.getProblem() + ", on line " + (marked.getProblemMark().getLine() + 1) + "."
                : e.getMessage();
    }

    private static String withoutComments(String json) {
        return STRING_OR_COMMENT.matcher(json).replaceAll("$1").replace('\t', ' ');
    }

    private static Node parseYaml(String text, Path file) {
        // OpenCV's directive and its escape of an apostrophe are not YAML, and its tags mean nothing here.
        String plain = text.replaceFirst("(?m)^%YAML.*", "")
                .replaceAll("!![\\w/:.-]+", "")
                .replace("\\\\", "/")
                .replace("\\'", "'");
        // ROS prints one message after another.
        Node root = Iterables.getFirst(
                new Yaml(new SafeConstructor(new LoaderOptions())).composeAll(new StringReader(plain)), null);
        checkArgument(root instanceof MappingNode, "%s is not a calibration in XML, JSON or YAML.", file);
        return root;
    }

    /** Aliases can make a small file a huge tree, so the nodes that are visited are counted. */
    private static FileEntry of(String name, Node node, int depth, int[] visited) {
        if (++visited[0] > LARGEST_FILE) {
            throw new YAMLException("its aliases repeat too much");
        }
        List<String> words = new ArrayList<>();
        List<FileEntry> children = new ArrayList<>();
        if (node instanceof ScalarNode scalar) {
            words.addAll(split(scalar.getValue()));
        } else if (node instanceof SequenceNode list && depth < DEEPEST) {
            list.getValue().forEach(item -> words.addAll(of("", item, depth + 1, visited).words));
        } else if (node instanceof MappingNode mapping && depth < DEEPEST) {
            for (NodeTuple pair : mapping.getValue()) {
                children.add(of(
                        pair.getKeyNode() instanceof ScalarNode key ? key.getValue() : "",
                        pair.getValueNode(),
                        depth + 1,
                        visited));
            }
        }
        return new FileEntry(name, words, children);
    }

    private static Element parseXml(String text) throws IOException, SAXException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            // Without a document type there are no entities, external or not.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(text))).getDocumentElement();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static FileEntry of(Element element, int depth) {
        List<String> words = new ArrayList<>();
        List<FileEntry> children = new ArrayList<>();
        NodeList nodes = element.getChildNodes();
        for (int i = 0; i < nodes.getLength() && depth < DEEPEST; i++) {
            if (nodes.item(i) instanceof org.w3c.dom.Text text) {
                words.addAll(split(text.getData().replace('"', ' ')));
            } else if (nodes.item(i) instanceof Element child
                    && child.getTagName().equals("_")) {
                words.addAll(of(child, depth + 1).words);
            } else if (nodes.item(i) instanceof Element child) {
                children.add(of(child, depth + 1));
            }
        }
        return new FileEntry(element.getTagName(), words, children);
    }

    private static List<String> split(String text) {
        return Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().splitToList(text);
    }

    /** Returns the name in lower case and with nothing between its words, so that spellings compare equal. */
    String key() {
        return Ascii.toLowerCase(name).replaceAll("[^a-z0-9]", "");
    }

    /** Returns the first child with one of these keys, in their order. */
    Optional<FileEntry> find(String... keys) {
        return Stream.of(keys)
                .flatMap(key -> children.stream().filter(child -> child.key().equals(key)))
                .findFirst();
    }

    /** Returns the words of a list, or of a matrix that keeps them under "data". */
    List<String> data() {
        List<String> own = find("data").orElse(this).words;
        String joined = String.join("", own).replace("$base64$", "");
        if (!joined.matches("[A-Za-z0-9+/=]{40,}") || joined.matches("\\d+")) {
            return own;
        }
        ByteBuffer bytes =
                ByteBuffer.wrap(Base64.getMimeDecoder().decode(joined)).order(ByteOrder.LITTLE_ENDIAN);
        String type = StandardCharsets.US_ASCII
                .decode(bytes.slice(0, BINARY_HEADER))
                .toString()
                .replaceAll("[\\d\\s\0]", "");
        List<String> numbers = new ArrayList<>();
        for (bytes.position(BINARY_HEADER); bytes.remaining() >= (type.equals("d") ? 8 : 4); ) {
            numbers.add(Double.toString(
                    type.equals("d") ? bytes.getDouble() : type.equals("f") ? bytes.getFloat() : bytes.getInt()));
        }
        return type.matches("[dfi]") ? numbers : own;
    }

    double[] numbers(Path file) {
        return data().stream()
                .mapToDouble(word -> Text.number(word, "entry of " + name + " in " + file))
                .toArray();
    }
}
