-- The small HP-35 of hp35.v in VHDL-2008, for the test bench in tb.vhd. It works a word at a time
-- inside, and is bit-serial on SYNC, IA, IS, WS and BCD. It has no display and no CARRY line.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity hp35 is
    port (
        clk, reset, key_down : in std_logic;
        key_code : in unsigned(5 downto 0);
        sync, ia, is_bus, ws, bcd : out std_logic  -- `is` is a reserved word
    );
end entity;

architecture behaviour of hp35 is
    subtype instruction is unsigned(9 downto 0);
    subtype offset is unsigned(7 downto 0);
    subtype number is unsigned(55 downto 0);
    type image is array (0 to 1535) of instruction;  -- six chips, for cordic35's firmware

    impure function load(name : string) return image is
        file dump : text open read_mode is name;
        variable row : line;
        variable word : unsigned(11 downto 0);
        variable is_word : boolean;
        variable count : natural := 0;
        variable words : image := (others => (others => '0'));
    begin
        while not endfile(dump) loop
            readline(dump, row);
            hread(row, word, is_word);
            if is_word then
                words(count) := word(9 downto 0);
                count := count + 1;
            end if;
        end loop;
        return words;
    end function;

    constant rom : image := load("firmware.hex");
    constant zero : number := (others => '0');

    signal t : natural range 0 to 55 := 0;  -- the bit time
    signal ir, fetched : instruction := (others => '0');  -- executing, and next
    signal chip : unsigned(2 downto 0) := "000";
    signal pc, link, address : offset := (others => '0');
    signal status : std_logic_vector(0 to 15);
    signal p : unsigned(3 downto 0) := "0000";
    signal carried : boolean;
    signal a, b, c, d, e, f, m : number;  -- 'U' until the firmware clears them
    signal digits : std_logic_vector(0 to 13);  -- those that the instruction selects
begin
    address <= ir(9 downto 2) when ir(1 downto 0) = 1 or (ir(1 downto 0) = 3 and not carried) else
               link when ir = 8#0060# else
               resize(key_code, 8) when ir = 8#0320# else
               pc;
    fetched <= rom(to_integer(chip & address));

    selection : for k in digits'range generate
        process (ir, p)
            variable field : natural;
            variable selected : boolean;
        begin
            field := to_integer(ir(4 downto 2)) when ir(1 downto 0) = 2 else 0;
            case field is
                when 0 => selected := k = p;
                when 1 => selected := k >= 3 and k <= 12;
                when 2 => selected := k <= 2;
                when 3 => selected := true;
                when 4 => selected := k <= p;
                when 5 => selected := k >= 3;
                when 6 => selected := k = 2;
                when others => selected := k = 13;
            end case;
            digits(k) <= '1' when selected and (ir(1 downto 0) = 2 or ir(5 downto 0) = 8#30#) else '0';
        end process;
    end generate;

    sync <= '1' when t >= 45 and t <= 54 else '0';
    ia <= address(t - 19) when t >= 19 and t <= 26 else '0';
    is_bus <= '1' when t = 11 else fetched(t - 45) when t >= 45 and t <= 54 else 'L';
    ws <= digits(t / 4);

    process (clk)
        variable n : natural;

        -- The selected digits of `value`, and the others of `old`.
        impure function put(old, value : number) return number is
            variable result : number := old;
        begin
            for k in digits'range loop
                if digits(k) then
                    result(4 * k + 3 downto 4 * k) := value(4 * k + 3 downto 4 * k);
                end if;
            end loop;
            return result;
        end function;

        -- x + sign * y in the selected digits. Bits 6 and 5 bring a carry in. It sets `carried`.
        variable sum : number;
        procedure add(x : number; sign : integer; y : number) is
            variable carry, digit : integer;
        begin
            carry := 1 when ir(6) and ir(5) else 0;
            for k in digits'range loop
                if digits(k) then
                    digit := to_integer(x(4 * k + 3 downto 4 * k)) + sign * (to_integer(y(4 * k + 3 downto 4 * k)) + carry);
                    carry := 1 when digit < 0 or (digit > 9 and sign > 0) else 0;
                    sum(4 * k + 3 downto 4 * k) := to_unsigned((digit - 10 * sign * carry) mod 16, 4);
                end if;
            end loop;
            carried <= carry = 1;
        end procedure;

        procedure operate is
        begin
            case to_integer(ir(9 downto 5)) is
                when 0 => add(zero, -1, b);
                when 1 => b <= put(b, zero);
                when 2 => add(a, -1, c);
                when 3 => add(c, -1, zero);
                when 4 => c <= put(c, b);
                when 5 | 7 => add(zero, -1, c); c <= put(c, sum);
                when 6 => c <= put(c, zero);
                when 8 => a <= put(a, put(zero, a) sll 4);
                when 9 => b <= put(b, a);
                when 10 => add(a, -1, c); c <= put(c, sum);
                when 11 => add(c, -1, zero); c <= put(c, sum);
                when 12 => a <= put(a, c);
                when 13 => add(zero, -1, c);
                when 14 => add(a, 1, c); c <= put(c, sum);
                when 15 => add(c, 1, zero); c <= put(c, sum);
                when 16 => add(a, -1, b);
                when 17 => b <= put(b, c); c <= put(c, b);
                when 18 => c <= put(c, put(zero, c) srl 4);
                when 19 => add(a, -1, zero);
                when 20 => b <= put(b, put(zero, b) srl 4);
                when 21 => add(c, 1, c); c <= put(c, sum);
                when 22 => a <= put(a, put(zero, a) srl 4);
                when 23 => a <= put(a, zero);
                when 24 => add(a, -1, b); a <= put(a, sum);
                when 25 => a <= put(a, b); b <= put(b, a);
                when 26 => add(a, -1, c); a <= put(a, sum);
                when 27 => add(a, -1, zero); a <= put(a, sum);
                when 28 => add(a, 1, b); a <= put(a, sum);
                when 29 => a <= put(a, c); c <= put(c, a);
                when 30 => add(a, 1, c); a <= put(a, sum);
                when others => add(a, 1, zero); a <= put(a, sum);
            end case;
        end procedure;

        procedure execute is
        begin
            n := to_integer(ir(9 downto 6));
            case to_integer(ir(5 downto 0)) is
                when 8#04# => status(n) <= '1';
                when 8#24# => carried <= status(n) = '1';
                when 8#44# => status(n) <= '0';
                when 8#64# => status <= (others => '0');
                when 8#14# => p <= ir(9 downto 6);
                when 8#34# => p <= p - 1;
                when 8#54# => carried <= p = n;
                when 8#74# => p <= p + 1;
                when 8#30# =>
                    c <= put(c, resize(ir(9 downto 6), 56) sll 4 * to_integer(p));
                    p <= p - 1;
                when 8#50# =>
                    case n is
                        when 2 => c <= m; m <= c;
                        when 4 => d <= c; e <= d; f <= e;
                        when 6 => a <= d; d <= e; e <= f;
                        when 10 => c <= m;
                        when 12 => c <= d; d <= e; e <= f; f <= c;
                        when 14 => a <= zero; b <= zero; c <= zero; d <= zero; e <= zero; f <= zero; m <= zero;
                        when others => null;
                    end case;
                when others =>
                    if ir(1 downto 0) = 1 then
                        link <= pc;
                    elsif ir(1 downto 0) = 2 then
                        operate;
                    end if;
            end case;
        end procedure;
    begin
        if rising_edge(clk) then
            t <= (t + 1) mod 56;
            bcd <= c(t);
            if reset then
                ir <= (others => '0');
                chip <= "000";
                pc <= (others => '0');
                link <= (others => '0');
                status <= (others => '0');
                carried <= false;
            elsif t = 55 then
                carried <= false;
                execute;
                if key_down then
                    status(0) <= '1';
                end if;
                ir <= fetched;
                pc <= address + 1;
                if fetched(6 downto 0) = 8#020# then
                    chip <= fetched(9 downto 7);
                end if;
            end if;
        end if;
    end process;
end architecture;
