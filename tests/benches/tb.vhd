-- Switches the design in hp35.vhd on and presses `2 sqrt`. GHDL's --vcd dumps the lines for
-- `cordic35 capture check`.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tb is
end entity;

architecture bench of tb is
    signal clk, reset : std_logic := '1';
    signal key_down : std_logic := '0';
    signal key_code : unsigned(5 downto 0) := (others => '0');
    signal sync, ia, is_bus, ws, bcd : std_logic;
begin
    calculator : entity work.hp35 port map (clk, reset, key_down, key_code, sync, ia, is_bus, ws, bcd);

    clk <= not clk after 2.5 us;  -- 200,000 bit times a second

    process
        procedure words(count : natural) is
        begin
            wait for count * 56 * 5 us;
        end procedure;

        procedure press(code : natural) is
        begin
            key_code <= to_unsigned(code, 6);
            key_down <= '1';
            words(60);
            key_down <= '0';
        end procedure;
    begin
        words(4);
        wait for 2.5 us;
        reset <= '0';
        words(200);
        press(8#33#);  -- 2
        words(120);
        press(8#56#);  -- sqrt
        words(500);
        std.env.finish;
    end process;
end architecture;
