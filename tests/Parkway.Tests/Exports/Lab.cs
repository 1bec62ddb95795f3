using System.Diagnostics;
using System.Text;

namespace Parkway.Tests.Exports;

/// <summary>Machines on one bridge, as network namespaces that reach nothing else and leave nothing behind.</summary>
/// <remarks>
/// A shell runs in new network, mount and process namespaces, and holds the bridge. Each machine is a further network
/// and mount namespace, with /run, /etc/wireguard and /etc/bird in memory. No namespace has a name. When the shell
/// ends, the kernel kills all that it started, and the namespaces go with them. It ends when its input closes, as that
/// does even if the tests are killed, and at the latest after its lifetime.
/// </remarks>
public sealed class Lab : IDisposable
{
    private const string LifetimeSeconds = "600";
    private const string EndMark = "lab-exit ";

    private static readonly string[] Isolation = ["--net", "--mount", "--pid", "--mount-proc", "--kill-child"];

    private readonly Process _shell;

    /// <summary>Starts the shell, or skips the test if this machine cannot.</summary>
    public Lab()
    {
        Repository.Need(OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess, "root on Linux");
        Array.ForEach(["unshare", "nsenter", "ip", "sysctl", "ping", "wg", "wireguard-go", "bird"], Programs.Need);
        Array.ForEach(["/etc/wireguard", "/etc/bird"], folder => Repository.Need(Directory.Exists(folder), folder));
        const string Probe = "ip link add type bridge && ip link add type veth && ip tuntap add mode tun "
            + "&& ip -6 address add fd00::1 dev lo && ip rule add dport 1 table 7";
        Outcome probed = Programs.External("unshare", [.. Isolation, "sh", "-c", Probe]);
        Repository.Need(probed.Code == 0, $"network namespaces with bridges, tunnels and IPv6 ({probed.Error.Trim()})");

        string[] shell = [.. Isolation, "timeout", "--signal=KILL", LifetimeSeconds, "bash"];
        _shell = Process.Start(Programs.Command("unshare", shell));
    }

    public static string Quote(string text) => $"'{text.Replace("'", @"'\''")}'";

    public static string AddressOf(int machine) => $"192.0.2.{machine + 1}";

    /// <summary>Starts machines that are numbered from 0, each with an address on the bridge.</summary>
    public void AddMachines(int count)
    {
        Run("mount -t tmpfs none /run; ip link add lab type bridge; ip link set lab up");
        for (int machine = 0; machine < count; machine++)
        {
            Run($"""
                mkfifo /run/ready{machine}
                unshare --net --mount sh -c 'echo $$; exec sleep infinity' >/run/ready{machine} 2>&1 &
                head -n 1 /run/ready{machine} >/run/machine{machine}
                ip link add port{machine} type veth peer name eth0 netns "$(cat /run/machine{machine})"
                ip link set port{machine} master lab up
                """);
            RunOn(machine, $"""
                mount -t tmpfs none /run
                mount -t tmpfs -o mode=700 none /etc/wireguard
                mount -t tmpfs none /etc/bird
                mkdir /run/bird
                ip link set lo up
                ip address add {AddressOf(machine)}/24 dev eth0
                ip link set eth0 up
                """);
        }
    }

    /// <summary>Cuts a machine off at the bridge. Its peers only notice that it has fallen silent.</summary>
    public void Unplug(int machine) => Run($"ip link set port{machine} nomaster");

    /// <summary>Loses all that a machine sends to a UDP port, by routing it to a gateway that is not there.</summary>
    /// <remarks>A blackhole would not do, since Linux ignores it for a sender that names its interface.</remarks>
    public void LosePackets(int machine, int port) => RunOn(machine, $"""
        ip route replace default via 192.0.2.254 dev eth0 table 7
        ip rule add ipproto udp dport {port} table 7
        """);

    /// <summary>Runs a script on a machine, and returns its output. It must succeed.</summary>
    public string RunOn(int machine, string script) =>
        Run($"nsenter --net --mount --target \"$(cat /run/machine{machine})\" bash -ec {Quote(script)}");

    public void Dispose()
    {
        _shell.StandardInput.BaseStream.Dispose();
        if (!_shell.WaitForExit(TimeSpan.FromSeconds(30)))
        {
            _shell.Kill();
        }

        _shell.Dispose();
    }

    private string Run(string script)
    {
        _shell.StandardInput.WriteLine($"bash -ec {Quote(script)} </dev/null 2>&1; printf '\\n{EndMark}%s\\n' $?");
        var output = new StringBuilder();
        string line = _shell.StandardOutput.ReadLine();
        for (; line?.StartsWith(EndMark, StringComparison.Ordinal) == false; line = _shell.StandardOutput.ReadLine())
        {
            output.AppendLine(line);
        }

        Assert.True(line == $"{EndMark}0", $"{script}\n{output}{line ?? "The shell has ended."}");
        return output.ToString().Trim();
    }
}
