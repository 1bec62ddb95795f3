using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;

namespace Parkway.Tests.Planning;

/// <summary>One headless Chromium for a class of tests. Both programs are named by path, so Selenium downloads nothing.</summary>
public sealed class Browser : IDisposable
{
    private ChromeDriver _driver;

    public ChromeDriver Driver => _driver ??= Start();

    /// <summary>What the page has logged as an error since the last call, such as an exception or a refused request.</summary>
    public IEnumerable<string> Errors => Driver.Manage().Logs.GetLog(LogType.Browser).Where(entry => entry.Level == LogLevel.Severe).Select(entry => entry.Message);

    public void Open(string path, string fragment = "")
    {
        Driver.Navigate().GoToUrl(new Uri(path).AbsoluteUri + fragment);
        Settle();
    }

    /// <summary>Sends a command of Chromium's DevTools protocol, whose parameters are an object's properties.</summary>
    public void Send(string command, object parameters) => Driver.ExecuteCdpCommand(
        command,
        parameters.GetType().GetProperties().ToDictionary(key => key.Name, key => key.GetValue(parameters)));

    /// <summary>Runs some steps on a dark phone with a touch screen.</summary>
    public void OnAPhone(Action steps)
    {
        var screen = new { width = 360, height = 740, deviceScaleFactor = 1, mobile = true };
        var dark = new Dictionary<string, object> { ["name"] = "prefers-color-scheme", ["value"] = "dark" };
        Send("Emulation.setDeviceMetricsOverride", screen);
        Send("Emulation.setTouchEmulationEnabled", new { enabled = true });
        Send("Emulation.setEmulatedMedia", new { features = new[] { dark } });
        try
        {
            steps();
        }
        finally
        {
            Send("Emulation.clearDeviceMetricsOverride", new { });
            Send("Emulation.setTouchEmulationEnabled", new { enabled = false });
            Send("Emulation.setEmulatedMedia", new { features = Array.Empty<object>() });
        }
    }

    public T Evaluate<T>(string expression) => (T)Driver.ExecuteScript($"return {expression}");

    public IWebElement Find(string selector) => Driver.FindElement(By.CssSelector(selector));

    public string Text(string selector) => Find(selector).GetDomProperty("textContent");

    public string[] Texts(string selector) =>
        [.. ((IEnumerable<object>)Driver.ExecuteScript("return [...document.querySelectorAll(arguments[0])].map(element => element.textContent)", selector)).Cast<string>()];

    /// <summary>Ticks or unticks something in the list of faults.</summary>
    public void Tick(string name)
    {
        Driver.FindElements(By.CssSelector("#fault-list bdi"))[Array.IndexOf(Texts("#fault-list bdi"), name)].Click();
        Settle();
    }

    /// <summary>The drawing's pixels.</summary>
    public string Picture()
    {
        Settle();
        return (string)Driver.ExecuteScript("return document.querySelector('canvas').toDataURL()");
    }

    /// <summary>Waits until the page has worked out and painted what was asked of it.</summary>
    public void Settle() => Driver.ExecuteAsyncScript("""
        const done = arguments[0];
        const isBusy = () => document.getElementById('status')?.textContent.includes('being worked out');
        const check = () => requestAnimationFrame(isBusy() ? check : () => done());
        check();
        """);

    public void Dispose() => _driver?.Dispose();

    private static string Locate(params string[] names)
    {
        string[] folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        string path = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Repository.Need(path is not null, names[0]);
        return path;
    }

    private static ChromeDriver Start()
    {
        var options = new ChromeOptions { BinaryLocation = Locate("chromium", "chromium-browser", "google-chrome") };
        options.AddArguments(
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1440,1000");
        if (Environment.IsPrivilegedProcess)
        {
            options.AddArgument("--no-sandbox");
        }

        options.SetLoggingPreference(LogType.Browser, LogLevel.All);
        string driver = Locate("chromedriver");
        return new(ChromeDriverService.CreateDefaultService(Path.GetDirectoryName(driver), Path.GetFileName(driver)), options, TimeSpan.FromMinutes(3));
    }
}
