package p000000000;

import fuzz.Probe;

/** Specimens that need nothing newer than Java 5's class files. */
final class Classic {
    public static class Numbers implements Runnable {
        static final long SEED = 0x5deece66dL;
        static double scale = 1.5;

        public void run() {
            long state = SEED;
            float ratio = 0.25f;
            for (int i = 0; i < 6; i++) {
                state = mix(state, i, ratio, "salt");
                ratio += (float) (state % 7) / (i + 1);
                scale *= ratio > 2 ? -0.5 : 1.25;
                Probe.add(choose((byte) state, (char) (i * 1000)));
            }
            Probe.add(ratio);
            Probe.add(scale);
        }

        static long mix(long state, int round, float weight, String salt) {
            long next = state * 6364136223846793005L + (long) (weight * 1e9) ^ state >>> round;
            Probe.add(salt);
            Probe.add(next);
            return next / (round - 9) + salt.length();
        }

        static short choose(byte small, char large) {
            switch (small & 3) {
                case 0: return (short) (large << 5);
                case 1: small++;
                case 2: break;
                default: return -1;
            }
            switch (large) {
                case 1000: return small;
                case 4000: return (short) (small % 5);
                default: return (short) (small < 0 && large != 0 ? 7 : large / 3);
            }
        }
    }

    public static class Arrays implements Runnable {
        private final long[][] grid = new long[3][2];
        private Object[] things = new String[] {"a", "b", null};

        public void run() {
            int[] ints = {3, 1, 2};
            byte[] bytes = new byte[3];
            char[] chars = {'x', 'y', 'z'};
            double[] doubles = new double[3];
            boolean[] flags = new boolean[3];
            for (int i = 0; i < ints.length; i++) {
                Object fresh = i % 2 == 0 ? new float[i] : (Object) new short[i][i];
                bytes[i] += ints[i] * 100;
                doubles[i] = grid[i][i & 1] += chars[i];
                flags[i] = fresh instanceof float[];
                Probe.add(flags[i] ? doubles[i]-- : bytes[i]++);
                Probe.add(things[i]);
                Probe.add(fresh);
            }
            things = things.clone();
            System.arraycopy(ints, 0, ints, 1, 2);
            things[2] = new String(chars);
            Probe.add(((String[]) things)[ints[2]].length());
        }
    }

    public static class Objects implements Runnable {
        interface Sized {
            long size(int scale);
        }

        abstract static class Shape implements Sized {
            static int made;
            protected Shape next;
            int id = ++made;

            Shape(Shape next) {
                this.next = next;
            }

            abstract Object label();

            public long size(int scale) {
                return next == null ? id : next.size(scale) + id * scale;
            }
        }

        static class Box extends Shape {
            static final String KIND = "box";
            final double side;

            Box(Shape next, double side) {
                super(side > 1 ? next : null);
                this.side = side;
            }

            String label() {
                return KIND + id;
            }

            public long size(int scale) {
                return super.size(scale) + (long) side;
            }
        }

        class Dot extends Shape {
            Dot(Shape next) {
                super(next);
            }

            Object label() {
                return title;
            }
        }

        private String title = "dot";

        public void run() {
            Shape head = null;
            for (int i = 0; i < 5; i++) head = i == 2 ? new Dot(head) : new Box(head, i * 1.5);
            for (Shape shape = head; shape != null; shape = shape.next) {
                Sized sized = shape;
                Probe.add(sized.size(2));
                Probe.add(shape.label());
                if (shape instanceof Box) Probe.add(((Box) shape).side);
            }
        }
    }

    public static class Handlers implements Runnable {
        static class Failure extends Exception {
            final long code;

            Failure(long code) {
                this.code = code;
            }
        }

        private final Object lock = new Object();
        private int[] counts;

        public void run() {
            for (int i = 0; i < 5; i++) {
                String stage = "start";
                long total = i;
                try {
                    synchronized (lock) {
                        total += attempt(i);
                        stage = new StringBuilder(stage).append(total).toString();
                    }
                } catch (Failure failure) {
                    total = failure.code;
                } catch (ArithmeticException | NullPointerException expected) {
                    counts = new int[i + 2];
                } finally {
                    Probe.add(stage);
                    Probe.add(total);
                }
            }
        }

        private synchronized int attempt(int depth) throws Failure {
            Probe.add(depth);
            if (depth == 4) throw new Failure(depth * 10L);
            return depth > 2 ? attempt(depth - 1) + 1 : counts[depth]++ + 6 / (depth - 1);
        }
    }
}
