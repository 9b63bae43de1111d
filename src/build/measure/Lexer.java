import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * A table-driven scanner. Its initialiser builds a nondeterministic automaton from the rules, and makes the table from
 * that by the subset construction. Like most such code, it leaves both in static fields.
 *
 * <pre>Lexer ROUNDS</pre>
 */
public final class Lexer {
    private static final String KEYWORDS = "abstract assert boolean break byte case catch char class const continue"
            + " default do double else enum extends final finally float for goto if implements import instanceof int"
            + " interface long native new package private protected public return short static strictfp super switch"
            + " synchronized this throw throws transient try void volatile while";
    private static final String SYMBOLS = "( ) { } [ ] ; , . = == != < <= << > >= >> >>> + ++ += - -- -= * / % & && | || ^ ! ? :";
    private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";
    private static final String DIGITS = "0123456789";
    private static final String TEXT = "public static int gcd(int a, int b) { while (b != 0) { final int rest = a % b;"
            + " a = b; b = rest; } return a >>> 0; } ";
    private static final int ALPHABET = 128;

    static final class Node {
        final int id = nodes.size();
        final Map<Character, Node> edges = new HashMap<>();
        int rule = -1;

        Node() {
            nodes.add(this);
        }

        Node on(String characters, Node target) {
            for (char c : characters.toCharArray()) {
                edges.put(c, target);
            }
            return target;
        }
    }

    static final class State {
        final TreeSet<Integer> members;
        final short[] next = new short[ALPHABET];
        int rule = -1;

        State(TreeSet<Integer> members) {
            this.members = members;
            Arrays.fill(next, (short) -1);
        }
    }

    static List<Node> nodes = new ArrayList<>();
    static TreeSet<Integer> starts = new TreeSet<>();
    static Map<String, Integer> numbers = new HashMap<>();
    static List<State> found = new ArrayList<>();
    static State[] states;

    static {
        for (String word : (KEYWORDS + " " + SYMBOLS).split(" ")) {
            Node node = start();
            for (char c : word.toCharArray()) {
                node = node.on(String.valueOf(c), new Node());
            }
            node.rule = starts.size();
        }
        addRun(LETTERS, LETTERS + DIGITS);
        addRun(DIGITS, DIGITS);
        addRun(" ", " ");
        numberOf(starts);
        for (int i = 0; i < found.size(); i++) {
            fill(found.get(i));
        }
        states = found.toArray(new State[0]);
    }

    private static Node start() {
        Node node = new Node();
        starts.add(node.id);
        return node;
    }

    private static void addRun(String first, String others) {
        Node node = start().on(first, new Node());
        node.on(others, node).rule = starts.size();
    }

    private static int numberOf(TreeSet<Integer> members) {
        if (numbers.putIfAbsent(members.toString(), found.size()) == null) {
            found.add(new State(members));
        }
        return numbers.get(members.toString());
    }

    private static void fill(State state) {
        for (int member : state.members) {
            state.rule = state.rule < 0 ? nodes.get(member).rule : state.rule;
        }
        for (char c = 0; c < ALPHABET; c++) {
            TreeSet<Integer> targets = new TreeSet<>();
            for (int member : state.members) {
                Node target = nodes.get(member).edges.get(c);
                if (target != null) {
                    targets.add(target.id);
                }
            }
            if (!targets.isEmpty()) {
                state.next[c] = (short) numberOf(targets);
            }
        }
    }

    private static int scan(char[] text) {
        int hash = 0;
        int state = 0;
        for (char c : text) {
            if (states[state].next[c] < 0) {
                hash = 31 * hash + states[state].rule;
                state = 0;
            }
            state = states[state].next[c];
        }
        return hash;
    }

    public static void main(String[] args) {
        char[] text = TEXT.toCharArray();
        int sum = 0;
        for (int round = Integer.parseInt(args[0]); round > 0; round--) {
            sum += scan(text);
        }
        System.out.println(sum);
    }
}
